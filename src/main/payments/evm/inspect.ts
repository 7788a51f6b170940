import { getAddress, numberToHex } from 'viem/utils'
import { z } from 'zod'
import { DECIMAL, formatMoney, SCALE, toMoney, toUnits } from '../../../shared/money.ts'
import { type Asset, describeChainId } from '../../../shared/networks.ts'
import { firstProblem } from '../../net/reply.ts'
import { formatUnits, inAsset } from '../networks/amounts.ts'
import type { Inspection, Offer, Payer, SendTerms, TokenTransferTerms } from '../networks/driver.ts'
import { decodeTransfer, type EvmCall, payeeProblem, same, TOO_MANY_UNITS } from './calls.ts'
import { findContract, readContractCall } from './contract-call.ts'
import type { ContractCallTerms, KnownContract } from './contract.ts'

const address = z.string().regex(/^0x[\da-f]{40}$/i, 'not an address')
const integer = z
  .union([z.int().min(0), z.string().regex(/^(0x[\da-f]{1,64}|\d{1,78})$/i)])
  .transform((value) => BigInt(value))
const unsignedTransaction = z.object({
  to: address,
  from: address.nullish(),
  data: z.string().regex(/^0x(?:[\da-f]{2})*$/i, 'not whole bytes'),
  value: integer.nullish(),
  chainId: integer,
})
type Unsigned = z.output<typeof unsignedTransaction>
type Expected = Omit<TokenTransferTerms, 'action'>
type Worded = { stated: Partial<Expected['stated']> }

/** Decodes a transaction and names every way in which it differs from its terms. */
export function inspect(
  payer: Payer,
  { terms, transaction }: Offer,
  contracts: KnownContract[] = [],
): Inspection {
  const parsed = unsignedTransaction.safeParse(transaction)
  if (!parsed.success) {
    return { differences: [`Its transaction cannot be read (${firstProblem(parsed.error)}).`] }
  }
  if (terms.action === 'token_transfer') return inspectTokenTransfer(payer, terms, parsed.data)
  if (terms.action === 'send') return inspectSend(payer, terms, parsed.data)
  if (terms.action === 'contract_call')
    return inspectContractCall(payer, terms, parsed.data, contracts)
  return { differences: [`That cannot be done on ${payer.network.name}.`] }
}

function inspectSend(payer: Payer, { to, asset, amount }: SendTerms, tx: Unsigned): Inspection {
  const expected = { price: amount, stated: { amount: amount.amount, payee: to } }
  if (asset.address !== null) {
    const stated = { ...expected.stated, token: asset.address }
    return inspectTokenTransfer(payer, { ...expected, stated }, tx)
  }
  const { coin } = payer.network
  const [payee, units] = [getAddress(tx.to.toLowerCase()), tx.value ?? 0n]
  const differences = [
    ...envelopeDifferences(payer, expected, tx),
    ...(tx.data.length > 2 ? ['It carries data, which a plain send does not.'] : []),
    ...payeeDifferences(payer, expected, payee),
    ...amountDifferences(expected, coin, units),
  ]
  if (differences.length > 0) return { differences }
  const call: EvmCall = { to: payee, data: '0x', value: numberToHex(units) }
  const moved = inAsset(units, coin)
  return { call: JSON.stringify(call), transfer: { payee, asset: coin, amount: moved } }
}

function inspectTokenTransfer(payer: Payer, expected: Expected, tx: Unsigned): Inspection {
  const { tokens, coin, name } = payer.network
  const decoded = decodeTransfer(tx.data)
  const asset = tokens.find((token) => same(token.address ?? '', tx.to))
  const value = tx.value && formatUnits(tx.value, coin)
  const differences = [
    ...envelopeDifferences(payer, expected, tx),
    ...(value ? [`It also sends a value of ${value}.`] : []),
    ...(asset ? [] : [`It calls ${tx.to}, which is not USDC on ${name}.`]),
    ...('problem' in decoded
      ? [decoded.problem]
      : payeeDifferences(payer, expected, decoded.payee)),
    ...(asset && 'units' in decoded ? amountDifferences(expected, asset, decoded.units) : []),
  ]
  if (differences.length > 0 || !asset || 'problem' in decoded) return { differences }

  const to = getAddress(tx.to.toLowerCase())
  const call: EvmCall = { to, data: `0x${tx.data.slice(2).toLowerCase()}`, value: '0x0' }
  const amount = inAsset(decoded.units, asset)
  return { call: JSON.stringify(call), transfer: { payee: decoded.payee, asset, amount } }
}

function inspectContractCall(
  payer: Payer,
  terms: ContractCallTerms,
  tx: Unsigned,
  contracts: KnownContract[],
): Inspection {
  const { network } = payer
  const { stated } = terms
  const contract = findContract(contracts, network, tx.to)
  if (!contract) {
    const unknown = `It calls ${tx.to}, which is not a contract that Placard knows on ${network.name}.`
    return { differences: [...envelopeDifferences(payer, terms, tx), unknown] }
  }
  const [payee, value] = [getAddress(tx.to.toLowerCase()), tx.value ?? 0n]
  const { numbers, notes, problems } = readContractCall(contract, network, { data: tx.data, value })
  const chosen = terms.numbers.join(', ')
  const otherThanChosen = (source: string, found?: number[] | null) =>
    found && found.join(', ') !== chosen
      ? [`${source} the numbers ${found.join(', ')}, not your ${chosen}.`]
      : []
  const { price } = contract
  const { amount = price.amount } = stated
  const differences = [
    ...envelopeDifferences(payer, terms, tx),
    ...problems,
    ...payeeDifferences(payer, terms, payee),
    ...otherThanChosen('It holds', numbers),
    ...otherThanChosen('The quote names', stated.numbers),
    ...(toUnits(amount) === toUnits(price.amount)
      ? []
      : [`The quote names a price of ${formatMoney({ ...price, amount })}.`]),
  ]
  if (differences.length > 0) return { differences }
  const call: EvmCall = {
    to: payee,
    data: `0x${tx.data.slice(2).toLowerCase()}`,
    value: numberToHex(value),
  }
  return {
    call: JSON.stringify(call),
    transfer: { payee, asset: network.coin, amount: price },
    notes,
  }
}

function envelopeDifferences({ network, address: own }: Payer, { stated }: Worded, tx: Unsigned) {
  const chainId = [tx.chainId, stated.chainId].find(
    (each) => each !== undefined && each !== BigInt(network.chainId),
  )
  return [
    chainId !== undefined && `It is for ${describeChainId(chainId)}, not ${network.name}.`,
    stated.network !== undefined &&
      !same(stated.network, network.id) &&
      `The quote names the network “${stated.network}”, not ${network.name}.`,
    tx.from && !same(tx.from, own) && `It is from ${tx.from}, not from your wallet.`,
    stated.token !== undefined &&
      !same(stated.token, tx.to) &&
      `The quote names the token ${stated.token}, but the transaction calls ${tx.to}.`,
  ].filter((difference) => typeof difference === 'string')
}

function payeeDifferences(payer: Payer, { stated }: Worded, payee: string): string[] {
  if (stated.payee !== undefined && !same(stated.payee, payee)) {
    return [`The quote names the payee ${stated.payee}, but the transaction pays ${payee}.`]
  }
  const problem = payeeProblem(payer, payee)
  return problem ? [problem] : []
}

function amountDifferences({ stated, price }: Expected, asset: Asset, units: bigint): string[] {
  if (units >= TOO_MANY_UNITS) return [`It transfers an amount far above ${formatMoney(price)}.`]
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
