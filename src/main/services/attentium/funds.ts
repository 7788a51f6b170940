import type { Handlers } from '../../../shared/contract/define.ts'
import type { HumanCheckRequest, humanCheckMethods } from '../../../shared/contract/human-checks.ts'
import { invalidField, PlacardError } from '../../../shared/errors.ts'
import { inUsdc, USDC_DECIMALS } from '../../../shared/human-checks.ts'
import { formatMoney, toUnits } from '../../../shared/money.ts'
import { networks } from '../../../shared/networks.ts'
import { requireSolanaWallet } from '../../payments/solana/wallet.ts'
import { createClient } from './client.ts'
import type { Context } from './context.ts'
import { readEscrow, refreshChecks } from './escrow.ts'
import { WITHDRAWAL, withdrawalOrder } from './escrow-book.ts'
import {
  builderBalance,
  builderOf,
  builderWallet,
  claim,
  escrowOf,
  withdrawal,
} from './escrow-program.ts'
import { deadlines, escrowParty } from './quote.ts'

type OfWallet = Pick<HumanCheckRequest, 'accountId' | 'walletId' | 'network'>
type Names = `humanChecks.${'escrow' | 'quoteWithdrawal' | 'builder' | 'quoteClaim'}`

/** The money that can come back: an escrow's unspent part, and a builder code's earnings. */
export function createFundHandlers(
  context: Context,
): Pick<Handlers<typeof humanCheckMethods>, Names> {
  const { accounts, payments, settings, clock } = context
  const originOf = (accountId: string) => accounts.get(accountId, 'attentium').baseUrl

  const startClaim = payments.register<null>({ name: 'builder_claim', category: 'builder_claim' })
  const startWithdrawal = payments.register({
    name: WITHDRAWAL,
    order: withdrawalOrder,
    category: 'human_check_refund',
    /** Two quotes can offer the same money, and the second would then take the answerers'. */
    async beforeSend(order, { id, accountId, payer }) {
      // Removing an account cancels its quotes, and is refused while it has a payment in flight.
      const origin = originOf(accountId ?? '')
      await refreshChecks(context, origin)
      const { free, unknown } = await readEscrow(context, origin, { ...order, wallet: payer }, id)
      if (free >= BigInt(order.units)) return
      const less = 'Less is unspent now than when this withdrawal was prepared. Prepare it again.'
      throw new PlacardError('conflict', unknown ?? less)
    },
  })

  async function locateProgram({ accountId, walletId, network }: OfWallet) {
    const wallet = requireSolanaWallet(context, walletId)
    const { escrowProgram: program } = settings.get(accountId)
    const solana = await payments.solana()
    return {
      wallet,
      program,
      derivations: solana.derivationsOf(
        { network: networks[network], address: wallet.address },
        program,
      ),
      dataAt: async (address: string) => {
        const [account] = await solana.accountsAt(networks[network], [address])
        return account?.owner === program ? account.data : undefined
      },
    }
  }

  async function readOwnEscrow(input: OfWallet) {
    const { wallet, program, derivations } = await locateProgram(input)
    const ref = { network: input.network, escrow: escrowOf(derivations) }
    const origin = originOf(input.accountId)
    await refreshChecks(context, origin)
    const figures = await readEscrow(context, origin, { ...ref, wallet: wallet.address })
    return { wallet, program, ref, ...figures }
  }

  function codeOf(accountId: string): string {
    const { builderCode } = settings.get(accountId)
    if (builderCode) return builderCode
    throw invalidField(
      'builderCode',
      'This account has no builder code. Enter one in its settings.',
    )
  }

  return {
    async 'humanChecks.escrow'(input) {
      const { ref, balance, reserved, notYetFinal, free, unknown } = await readOwnEscrow(input)
      return {
        address: ref.escrow,
        balance: inUsdc(balance),
        withdrawable: inUsdc(free),
        reserved: inUsdc(reserved),
        notYetFinal: inUsdc(notYetFinal),
        unknown,
      }
    },

    async 'humanChecks.quoteWithdrawal'({ amount, ...input }) {
      const { wallet, program, ref, free, unknown } = await readOwnEscrow(input)
      if (unknown) throw new PlacardError('conflict', unknown)
      const units = amount === undefined ? free : toUnits(amount, USDC_DECIMALS)
      if (free === 0n) {
        const message =
          'Nothing in the escrow is unspent. What a check leaves can be withdrawn once it has ended and no late answer can come.'
        throw new PlacardError('conflict', message)
      }
      if (units > free) {
        const message = `Withdraw at most ${formatMoney(inUsdc(free))}. The rest is earned by answerers, or set aside for running checks.`
        throw invalidField('amount', message)
      }
      const call = {
        address: program,
        discriminator: withdrawal.discriminator,
        amount: inUsdc(units),
      }
      return startWithdrawal({
        ...input,
        title: 'Escrow withdrawal',
        details: [{ label: 'Never spent', value: formatMoney(inUsdc(free)) }],
        party: escrowParty(wallet),
        order: { ...ref, units: String(units) },
        offer: { terms: { action: 'program_call', ...call }, transaction: null },
        ...deadlines(clock.now(), wallet),
      })
    },

    async 'humanChecks.builder'({ accountId }) {
      const code = codeOf(accountId)
      const found = await createClient(context, originOf(accountId)).builder(code)
      const balance = inUsdc(toUnits(found?.claimableBalance ?? '0', USDC_DECIMALS))
      return { code, registered: found !== null, balance, wallet: found?.wallet ?? null }
    },

    async 'humanChecks.quoteClaim'(input) {
      const code = codeOf(input.accountId)
      const { wallet, program, derivations, dataAt } = await locateProgram(input)
      const given = builderOf(derivations, code)
      const data = await dataAt(given)
      if (!data) {
        const message = `“${code}” is not registered on ${networks[input.network].name}. Ask Attentium to register it.`
        throw new PlacardError('not_found', message)
      }
      if (builderWallet(data) !== wallet.address) {
        throw invalidField('walletId', `Only ${builderWallet(data)} can claim for “${code}”.`)
      }
      const amount = inUsdc(builderBalance(data))
      if (builderBalance(data) === 0n)
        throw new PlacardError('conflict', `“${code}” has nothing to claim.`)
      const call = { address: program, discriminator: claim.discriminator, amount, given }
      return startClaim({
        ...input,
        title: 'Builder earnings',
        details: [{ label: 'Builder code', value: code }],
        party: 'Attentium',
        order: null,
        offer: { terms: { action: 'program_call', ...call }, transaction: null },
        ...deadlines(clock.now(), wallet),
      })
    },
  }
}
