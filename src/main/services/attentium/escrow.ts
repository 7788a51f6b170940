import type { Wallet } from '../../../shared/contract/wallets.ts'
import { isSetback } from '../../../shared/errors.ts'
import { inUsdc } from '../../../shared/human-checks.ts'
import { formatMoney } from '../../../shared/money.ts'
import { networks, solanaNetworkIds } from '../../../shared/networks.ts'
import { notYetFinal, reserved, withdrawable } from './charges.ts'
import { createClient } from './client.ts'
import type { Context } from './context.ts'
import type { EscrowRef } from './escrow-book.ts'
import { escrowBalance, escrowOf, escrowProgram } from './escrow-program.ts'
import { pollChecks } from './poll.ts'

export interface WalletEscrow extends EscrowRef {
  wallet: string
}

async function readBalance({ payments }: Context, { network, escrow }: EscrowRef) {
  const [account] = await (await payments.solana()).accountsAt(networks[network], [escrow])
  return escrowBalance(account?.data)
}

/** Brings the checks up to date, and learns Attentium's time. With Attentium gone, what is known must do. */
export async function refreshChecks(context: Context, origin: string) {
  try {
    await pollChecks(context, origin, { asked: true })
    // With no check due, no reply would show that this computer's clock has been changed.
    await createClient(context, origin).price(30)
  } catch (error) {
    if (!isSetback(error)) throw error
  }
}

/**
 * What an escrow holds, and how much of it can be withdrawn. Earlier withdrawals are read from the
 * chain, since this profile may be a backup that never saw them. If no RPC can show them all,
 * nothing is free, and `unknown` says why. The payment `except` is left out.
 */
export async function readEscrow(
  context: Context,
  origin: string,
  ref: WalletEscrow,
  except?: string,
) {
  const { book, store, payments } = context
  const balance = await readBalance(context, ref)
  const checks = store
    .ofOrigin(origin)
    .filter(({ network, escrow }) => network === ref.network && escrow === ref.escrow)
  const figures = {
    balance,
    reserved: checks.reduce((sum, check) => sum + reserved(check), 0n),
    notYetFinal: checks.reduce((sum, check) => sum + notYetFinal(check), 0n),
  }
  if (book.neverSpent(ref) <= 0n) return { ...figures, free: 0n, unknown: null }

  const [solana, { readEscrowHistory }] = await Promise.all([
    payments.solana(),
    import('./escrow-history.ts'),
  ])
  const network = networks[ref.network]
  const { usdcAccountOf } = solana.derivationsOf(
    { network, address: ref.wallet },
    escrowProgram.address,
  )
  const account = { ...ref, tokenAccount: usdcAccountOf(ref.escrow) }
  try {
    const history = await solana.ask(network, (node) =>
      readEscrowHistory(context, node, account, origin),
    )
    const withdrawn = book.withdrawn(ref, history, except)
    const free = withdrawable({ ...figures, neverSpent: book.neverSpent(ref), withdrawn })
    return { ...figures, free, unknown: null }
  } catch (error) {
    if (!isSetback(error)) throw error
    const unknown = `Placard cannot tell what has already been withdrawn. ${error.message}`
    return { ...figures, free: 0n, unknown }
  }
}

/** The escrows that this profile paid into from a wallet, and those that its accounts would. */
async function escrowsOf(context: Context, { address }: Wallet): Promise<EscrowRef[]> {
  const { accounts, settings, payments, store, book } = context
  const programs = accounts
    .list()
    .filter(({ service }) => service === 'attentium')
    .map(({ id }) => settings.get(id).escrowProgram)
  const paidInto = store.escrowsOf(address)
  if (programs.length === 0 && !book.hasDeposits()) return paidInto
  const solana = await payments.solana()
  const derived = solanaNetworkIds
    .flatMap((network) =>
      [escrowProgram.address, ...programs].map((program) => ({
        network,
        escrow: escrowOf(solana.derivationsOf({ network: networks[network], address }, program)),
      })),
    )
    .filter(
      (ref) => book.deposits(ref).length > 0 || (programs.length > 0 && ref.network === 'solana'),
    )
  const all = [...paidInto, ...derived]
  return [...new Map(all.map((ref) => [`${ref.network} ${ref.escrow}`, ref])).values()]
}

/** A sentence for each escrow that holds money which only this wallet's key can withdraw. */
export async function escrowWarnings(context: Context, wallet: Wallet): Promise<string[]> {
  if (wallet.chain !== 'solana') return []
  async function warn(ref: EscrowRef) {
    const name = `Its Attentium escrow on ${networks[ref.network].name}`
    const next = 'Only this wallet can withdraw what was never spent, under Human checks, Escrow.'
    try {
      const balance = await readBalance(context, ref)
      return balance > 0n ? [`${name} holds ${formatMoney(inUsdc(balance))}. ${next}`] : []
    } catch (error) {
      if (!isSetback(error)) throw error
      return [`${name} could not be read, and may hold money. ${next}`]
    }
  }
  return (await Promise.all((await escrowsOf(context, wallet)).map(warn))).flat()
}
