import { z } from 'zod'
import { hasCode } from '../../../shared/errors.ts'
import type { RpcNode } from '../networks/rpc.ts'
import { lamports } from './accounts.ts'
import type { Plan } from './intent.ts'
import { COMPUTE_BUDGET_PROGRAM } from './program.ts'
import { decode } from './wire.ts'

const SIGNATURE_FEE = 5000n
const MICRO = 1_000_000n

/** In micro-lamports a compute unit. Nodes report 0 for most slots even when leaders are busy. */
const LOWEST_PRICE = 10_000n

export function feeAt(price: bigint, computeUnits: number): bigint {
  return SIGNATURE_FEE + (price * BigInt(computeUnits) + MICRO - 1n) / MICRO
}

/** What one of our own transactions costs once it lands. Its bytes settle that exactly. */
export function feeOf(raw: string): bigint {
  const decoded = decode(raw)
  const instructions = 'problem' in decoded ? [] : decoded.instructions
  const [limit, price] = instructions.filter(({ program }) => program === COMPUTE_BUDGET_PROGRAM)
  if (!limit || !price) throw new Error('A signed transaction has no compute budget.')
  return feeAt(price.data.readBigUInt64LE(1), limit.data.readUInt32LE(1))
}

/** `price`, or as much of it as keeps the whole fee at or under `most`. */
export function priceWithin(price: bigint, computeUnits: number, most: bigint): bigint {
  const spare = most > SIGNATURE_FEE ? most - SIGNATURE_FEE : 0n
  const affordable = (spare * MICRO) / BigInt(computeUnits)
  return price < affordable ? price : affordable
}

/** A price that three in four recent slots would have taken for the accounts written to. */
export async function readPrice(node: RpcNode, { instructions }: Plan): Promise<bigint> {
  const written = instructions.flatMap(({ accounts }) => accounts).filter((each) => each.writable)
  try {
    const slots = await node.call(
      z.array(z.object({ prioritizationFee: lamports })),
      'getRecentPrioritizationFees',
      [...new Set(written.map(({ address }) => address))],
    )
    const prices = slots.map((each) => each.prioritizationFee).toSorted((a, b) => Number(a - b))
    const usual = prices[Math.floor(prices.length * 0.75)] ?? 0n
    return usual > LOWEST_PRICE ? usual : LOWEST_PRICE
  } catch (error) {
    // Some providers leave this method out, and a payment can do without it.
    if (hasCode(error, 'service_rejected')) return LOWEST_PRICE
    throw error
  }
}

/**
 * The price to offer, given the most that may be paid. A wallet may end on nothing or above its
 * rent but not in between, so where `spare` is all that will be left, the fee takes all of it.
 */
export function choosePrice(
  { computeUnits }: Plan,
  { wanted, most, spare }: Record<'wanted' | 'most' | 'spare', bigint>,
): bigint {
  const sweeps = spare >= SIGNATURE_FEE && spare <= most
  return sweeps
    ? priceWithin(spare * MICRO, computeUnits, spare)
    : priceWithin(wanted, computeUnits, most)
}
