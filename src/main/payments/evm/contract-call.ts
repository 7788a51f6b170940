import { toFunctionSelector } from 'viem/utils'
import type { Fact } from '../../../shared/contract/payments.ts'
import { formatMoney, toUnits } from '../../../shared/money.ts'
import type { Network } from '../../../shared/networks.ts'
import { formatUnits } from '../networks/amounts.ts'
import { same, TOO_MANY_UNITS } from './calls.ts'
import type { KnownContract } from './contract.ts'

const UINT_BITS = Array.from({ length: 32 }, (_, index) => 8 * (index + 1))

export const findContract = (contracts: KnownContract[], { id }: Network, address: string) =>
  contracts.find((each) => each.network === id && same(each.address, address))

/**
 * Reads `name(uintN[length])` or `name(uintN[])`, of any width. Stricter than an ABI decoder,
 * which forgives trailing bytes and follows an offset wherever it points.
 */
function decodeList({ functionName, list }: KnownContract, hex: string): number[] | string {
  const data = hex.toLowerCase()
  const selector = data.slice(0, 10)
  const takes = (size: string) =>
    UINT_BITS.some(
      (bits) => toFunctionSelector(`${functionName}(uint${bits}[${size}])`) === selector,
    )
  const isFixed = takes(String(list.length))
  if (!isFixed && !takes('')) {
    return `It calls an unknown function (${selector}), not ${functionName} with a list of numbers.`
  }
  const head = isFixed ? [] : [32n, BigInt(list.length)]
  const [bytes, expected] = [data.length / 2 - 1, 4 + 32 * (head.length + list.length)]
  if (bytes !== expected) {
    return `Its data is ${bytes} bytes long; this ${functionName} has exactly ${expected}.`
  }
  const words = (data.slice(10).match(/.{64}/g) ?? []).map((word) => BigInt(`0x${word}`))
  if (head.some((word, index) => words[index] !== word)) {
    return `Its data is not a plain list of ${list.length} numbers.`
  }
  const numbers = words.slice(head.length).map(Number)
  return list.problem(numbers) ?? numbers
}

/** What a call to a known contract does, and all that is wrong with it whoever asked for it. */
export function readContractCall(
  contract: KnownContract,
  { coin }: Network,
  { data, value }: { data: string; value: bigint },
): { numbers: number[] | null; notes: Fact[]; problems: string[] } {
  const { name, address, functionName, price, list } = contract
  const decoded = decodeList(contract, data)
  const numbers = typeof decoded === 'string' ? null : decoded
  const sent = value < TOO_MANY_UNITS ? formatUnits(value, coin) : 'a vast sum'
  return {
    numbers,
    notes: [
      { label: 'Calls', value: `${functionName} on ${name}` },
      { label: list.label, value: numbers?.join(', ') ?? '' },
    ],
    problems: [
      contract.retired &&
        `It calls ${name} (${address}), which is retired. Money sent there may be lost.`,
      typeof decoded === 'string' && decoded,
      value !== toUnits(price.amount, coin.decimals) &&
        `It sends ${sent}, but the published price is ${formatMoney(price)}.`,
    ].filter((problem) => typeof problem === 'string'),
  }
}
