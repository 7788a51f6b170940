import { z } from 'zod'
import { SLOT_MS } from '../blocks.ts'
import { RpcError } from '../errors.ts'
import { addressText, CLUSTERS } from '../networks.ts'
import { inContext, method, type Methods } from './method.ts'

const SLOTS_IN_EPOCH = 432_000
const FEE_SLOTS = 150

export const chainMethods: Methods = {
  getGenesisHash: ({ network }) => CLUSTERS[network].genesisHash,
  getVersion: () => ({ 'solana-core': '3.0.0', 'feature-set': 0 }),
  getHealth: () => 'ok',
  getSlot: ({ blocks }) => blocks.slot(),
  getBlockHeight: ({ blocks }) => blocks.height(),
  getFirstAvailableBlock: ({ history }) => history.oldest(),
  getRecentPerformanceSamples: ({ blocks }) => [
    { slot: blocks.slot(), numSlots: 60_000 / SLOT_MS, samplePeriodSecs: 60, numTransactions: 0 },
  ],
  getEpochInfo: ({ blocks, history }) => {
    const slot = blocks.slot()
    return {
      absoluteSlot: slot,
      blockHeight: blocks.height(),
      epoch: Math.floor(slot / SLOTS_IN_EPOCH),
      slotIndex: slot % SLOTS_IN_EPOCH,
      slotsInEpoch: SLOTS_IN_EPOCH,
      transactionCount: history.all().length,
    }
  },
  getLatestBlockhash: (cluster) => inContext(cluster, cluster.blocks.latest()),
  isBlockhashValid: method([addressText], (cluster, [blockhash]) =>
    inContext(cluster, cluster.blocks.isValid(blockhash)),
  ),
  getBlockTime: method([z.int().min(0)], ({ blocks, history }, [slot]) => {
    if (slot > blocks.slot()) throw new RpcError(-32004, `Block not available for slot ${slot}`)
    return history.all().find((each) => each.slot === slot)?.blockTime ?? blocks.timeOf(slot)
  }),
  getRecentPrioritizationFees: ({ blocks, market }) =>
    Array.from({ length: FEE_SLOTS }, (_, index) => ({
      slot: blocks.slot() - FEE_SLOTS + index + 1,
      prioritizationFee: market.microLamports,
    })),
}
