import { readAddress, requireAddress } from '../../../shared/address.ts'
import { invalidField } from '../../../shared/errors.ts'
import { formatMoney, type Money, toUnits } from '../../../shared/money.ts'
import type { Inspection, Offer, Payer, Send, Terms } from '../networks/driver.ts'
import { clusterOfMint, usdcAccountOf, usdcOf } from './addresses.ts'
import { differences } from './compare.ts'
import { type Intent, planOf } from './intent.ts'
import { type Program, SYSTEM_PROGRAM, TOKEN_PROGRAM } from './program.ts'
import { decode } from './wire.ts'

const LARGEST_U64 = 2n ** 64n - 1n

export function buildSend(payer: Payer, send: Send): Offer {
  const to = requireAddress('solana', send.to, 'to')
  const problem = notAWallet(payer, to)
  if (problem) throw invalidField('to', problem)
  return { terms: { action: 'send', ...send, to }, transaction: null }
}

/** What can be told without the network. The simulation asks it about any other address. */
export function notAWallet({ network, address }: Payer, to: string): string | null {
  if (readAddress('solana', to).address !== to) return 'The payee is not a Solana address.'
  if (to === address) return 'That is the paying wallet’s own address.'
  if (clusterOfMint(to)) return `${to} is the USDC mint, not a wallet. Money sent there is lost.`
  if (to === usdcAccountOf(network, address)) return `${to} is this wallet’s own token account.`
  const isProgram = to === SYSTEM_PROGRAM || to === TOKEN_PROGRAM
  return isProgram ? `${to} is a program, not a wallet. Money sent there is lost.` : null
}

function otherAmount(stated: string, price: Money): string | null {
  if (toUnits(stated) === toUnits(price.amount)) return null
  return `It asks for ${formatMoney({ ...price, amount: stated })}, not ${formatMoney(price)}.`
}

function otherToken({ network }: Payer, token: string): string | null {
  if (token === 'USDC' || token === usdcOf(network).address) return null
  const cluster = clusterOfMint(token)
  return cluster
    ? `It is in the USDC of ${cluster.name}, not of ${network.name}. If the service runs on ${cluster.name}, choose that network.`
    : `It is in ${token}, not USDC.`
}

/** What the terms come to, and what is wrong with their words. */
function intentOf(payer: Payer, terms: Terms): [Intent | null, ...(string | null)[]] {
  const { network } = payer
  const unitsOf = ({ amount }: Money, { decimals } = { decimals: usdcOf(network).decimals }) =>
    String(toUnits(amount, decimals))

  switch (terms.action) {
    case 'send': {
      const { to, asset, amount } = terms
      const kind = asset.address === null ? 'sol' : 'usdc'
      const token = asset.address === null ? null : otherToken(payer, asset.address)
      return [{ kind, to, units: unitsOf(amount, asset) }, notAWallet(payer, to), token]
    }
    case 'invoice': {
      const { price, memo, stated } = terms
      return [
        { kind: 'usdc', to: stated.payee, units: unitsOf(price), memo },
        notAWallet(payer, stated.payee),
        otherAmount(stated.amount, price),
        otherToken(payer, stated.token),
      ]
    }
    case 'program_call': {
      const { address, discriminator, given, memo, amount, stated } = terms
      return [
        { kind: 'program', address, discriminator, given, memo, units: unitsOf(amount) },
        stated ? otherAmount(stated.amount, amount) : null,
      ]
    }
    case 'nonce_account': {
      const { authority, seed, rent } = terms
      return [{ kind: 'nonce_account', authority, seed, units: unitsOf(rent, network.coin) }]
    }
    case 'close_nonce': {
      const { account, balance } = terms
      return [{ kind: 'close_nonce', account, units: unitsOf(balance, network.coin) }]
    }
    default:
      return [null, `It cannot be paid on ${network.name}.`]
  }
}

export function inspect(
  payer: Payer,
  { terms, transaction }: Offer,
  programs: Program[],
): Inspection {
  const [intent, ...found] = intentOf(payer, terms)
  const inWords = found.filter((each) => each !== null)
  if (!intent || inWords.length > 0) return { differences: inWords }
  if (BigInt(intent.units) > LARGEST_U64) return { differences: ['The amount is too large.'] }

  const { instructions, transfer, notes } = planOf(payer, intent, programs)
  if (terms.action === 'program_call' && terms.stated) {
    const theirs = decode(transaction)
    const inBytes =
      'problem' in theirs ? [theirs.problem] : differences(payer, theirs, instructions)
    if (inBytes.length > 0) return { differences: inBytes }
  }
  return { call: JSON.stringify(intent), transfer, notes }
}
