import { getAddress } from 'viem/utils'
import { z } from 'zod'
import { DECIMAL, formatMoney, SCALE, toMoney, toUnits } from '../../../shared/money.ts'
import { type Asset, describeChainId } from '../../../shared/networks.ts'
import { firstProblem } from '../../net/reply.ts'
import type { Inspection, Offer, Payer, Terms } from '../driver.ts'

/** All that is taken from a service's transaction. Placard sets the nonce, gas and fees itself. */
export interface EvmCall {
  to: `0x${string}`
  data: `0x${string}`
  value: `0x${string}`
}

const address = z.string().regex(/^0x[\da-f]{40}$/i, 'not an address')
const integer = z
  .union([z.int().min(0), z.string().regex(/^(0x[\da-f]{1,64}|\d{1,78})$/i)])
  .transform((value) => BigInt(value))
const unsignedTransaction = z.object({
  to: address,
  from: address.nullish(),
  data: z.string().regex(/^0x([\da-f]{2})*$/i, 'not whole bytes'),
  value: integer.nullish(),
  chainId: integer,
})

const TRANSFER = '0xa9059cbb'
const TRANSFER_BYTES = 68
const OTHER_CALLS: Record<string, string> = {
  '0x095ea7b3': 'approve, which would let someone else spend your tokens',
  '0x23b872dd': 'transferFrom',
}

const same = (a: string, b: string) => a.toLowerCase() === b.toLowerCase()

/** Decodes a transaction and names every way in which it differs from its terms. */
export function inspect(payer: Payer, { terms, transaction }: Offer): Inspection {
  const parsed = unsignedTransaction.safeParse(transaction)
  if (!parsed.success) {
    return { differences: [`Its transaction cannot be read (${firstProblem(parsed.error)}).`] }
  }
  const tx = parsed.data
  const decoded = decodeTransfer(tx.data.toLowerCase())
  const asset = payer.network.tokens.find((token) => same(token.address ?? '', tx.to))
  const differences = [
    ...envelopeDifferences(payer, terms, tx),
    ...(asset ? [] : [`It calls ${tx.to}, which is not USDC on ${payer.network.name}.`]),
    ...('problem' in decoded ? [decoded.problem] : payeeDifferences(payer, terms, decoded.payee)),
    ...(asset && 'units' in decoded ? amountDifferences(terms, asset, decoded.units) : []),
  ]
  if (differences.length > 0 || !asset || 'problem' in decoded) return { differences }

  const call: EvmCall = { to: getAddress(tx.to), data: `0x${tx.data.slice(2)}`, value: '0x0' }
  const amount = toMoney(decoded.units, asset.currency, asset.decimals)
  return { call: JSON.stringify(call), transfer: { payee: decoded.payee, asset, amount } }
}

/** Stricter than an ABI decoder, which forgives trailing bytes and a dirty address word. */
function decodeTransfer(data: string): { payee: string; units: bigint } | { problem: string } {
  const selector = data.slice(0, 10)
  if (selector !== TRANSFER) {
    const name = OTHER_CALLS[selector] ?? `an unknown function (${selector})`
    return { problem: `It is not a transfer: it calls ${name}.` }
  }
  const bytes = data.length / 2 - 1
  if (bytes !== TRANSFER_BYTES) {
    return { problem: `Its data is ${bytes} bytes long; a transfer has exactly ${TRANSFER_BYTES}.` }
  }
  if (!/^0{24}$/.test(data.slice(10, 34))) return { problem: 'Its payee is not a plain address.' }
  return { payee: getAddress(`0x${data.slice(34, 74)}`), units: BigInt(`0x${data.slice(74)}`) }
}

function envelopeDifferences(
  { network, address: own }: Payer,
  { stated }: Terms,
  tx: z.output<typeof unsignedTransaction>,
): string[] {
  const chainId = [tx.chainId, stated.chainId].find(
    (each) => each !== undefined && each !== BigInt(network.chainId),
  )
  const { currency, decimals } = network.coin
  return [
    chainId !== undefined && `It is for ${describeChainId(chainId)}, not ${network.name}.`,
    stated.network !== undefined &&
      !same(stated.network, network.id) &&
      `The quote names the network “${stated.network}”, not ${network.name}.`,
    tx.from && !same(tx.from, own) && `It is from ${tx.from}, not from your wallet.`,
    tx.value && `It also sends a value of ${formatMoney(toMoney(tx.value, currency, decimals))}.`,
    stated.token !== undefined &&
      !same(stated.token, tx.to) &&
      `The quote names the token ${stated.token}, but the transaction calls ${tx.to}.`,
  ].filter((difference) => typeof difference === 'string')
}

function payeeDifferences({ network, address: own }: Payer, { stated }: Terms, payee: string) {
  if (stated.payee !== undefined && !same(stated.payee, payee)) {
    return [`The quote names the payee ${stated.payee}, but the transaction pays ${payee}.`]
  }
  if (same(payee, own)) return ['Its payee is your own wallet.']
  const isToken = network.tokens.some((token) => same(token.address ?? '', payee))
  return isToken || BigInt(payee) === 0n ? [`Money sent to its payee, ${payee}, is lost.`] : []
}

function amountDifferences({ stated, price }: Terms, asset: Asset, units: bigint): string[] {
  // The largest transfers have more digits than any amount that Placard reads.
  if (units >= 10n ** 40n) return [`It transfers an amount far above ${formatMoney(price)}.`]
  const scaled = units * 10n ** BigInt(SCALE - asset.decimals)
  const moved = formatMoney(toMoney(scaled, asset.currency))
  const readable = DECIMAL.test(stated.amount) && !/\.\d{18}0*[1-9]/.test(stated.amount)
  if (!readable) return [`The quote’s amount, “${stated.amount}”, is not a number.`]
  if (toUnits(stated.amount) !== scaled) {
    const said = formatMoney({ amount: stated.amount, currency: price.currency })
    return [`The quote names an amount of ${said}, but the transaction transfers ${moved}.`]
  }
  const agrees = asset.currency === price.currency && toUnits(price.amount) === scaled
  return agrees ? [] : [`Its amount is ${moved}, but the listed price is ${formatMoney(price)}.`]
}
