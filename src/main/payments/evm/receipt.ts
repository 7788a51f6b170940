import { z } from 'zod'
import { count, quantity } from './nodes.ts'

export const receipt = z.object({
  blockNumber: count,
  blockHash: z.string(),
  status: quantity,
  gasUsed: quantity,
  effectiveGasPrice: quantity,
  /** What Base and OP Mainnet add for posting the transaction to Ethereum. */
  l1Fee: quantity.nullish(),
  operatorFeeScalar: quantity.nullish(),
  operatorFeeConstant: quantity.nullish(),
  /** Present from the OP Stack's Jovian upgrade, which changed the operator fee's formula. */
  daFootprintGasScalar: z.unknown().optional(),
})
export type Receipt = z.output<typeof receipt>

/** All that a transaction cost its sender besides its value, in wei. */
export function feeOf(mined: Receipt): bigint {
  const scaled = mined.gasUsed * (mined.operatorFeeScalar ?? 0n)
  const isJovian = (mined.daFootprintGasScalar ?? null) !== null
  const operatorFee =
    (isJovian ? scaled * 100n : scaled / 1_000_000n) + (mined.operatorFeeConstant ?? 0n)
  return mined.gasUsed * mined.effectiveGasPrice + (mined.l1Fee ?? 0n) + operatorFee
}
