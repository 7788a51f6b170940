import type { PublicKey } from '@solana/web3.js'
import type { View } from '../common/nodes.ts'
import type { Cluster } from './cluster.ts'

/** The cluster as a node with this view sees it. The view's heights are slots. */
export function seenFrom(cluster: Cluster, { height: slot, oldest }: View): Cluster {
  const { blocks, history, engine } = cluster
  const behind = blocks.slot() - slot
  const later = history.all().filter((each) => each.slot > slot)

  /** An account was as the first later transaction to name it found it. */
  function account(address: PublicKey) {
    for (const { keys, before } of later) {
      const found = before[keys.findIndex((key) => key.equals(address))]
      if (found !== undefined && !found?.executable) return found
    }
    return cluster.account(address)
  }

  return {
    ...cluster,
    account,
    // A still sandbox makes blocks unevenly, and none is newer than a transaction that came after it.
    chainTime: () => Math.min(blocks.timeOf(slot), later[0]?.blockTime ?? Infinity),
    blocks: {
      ...blocks,
      slot: () => slot,
      height: () => blocks.height() - behind,
      latest: () => blocks.latest(behind),
      isValid: (blockhash) => blocks.isValid(blockhash, behind),
    },
    history: {
      ...history,
      oldest: () => oldest,
      lookUp: (how) => history.lookUp(how, { from: oldest, to: slot }),
    },
    simulate(transaction) {
      const changed = transaction.keys
        .filter((_, index) => transaction.wire.message.isAccountWritable(index))
        .map((key) => ({ key, present: engine.read(key), past: account(key) }))
      for (const { key, past } of changed) engine.write(key, past)
      const outcome = cluster.simulate(transaction, behind)
      for (const { key, present } of changed) engine.write(key, present)
      return outcome
    },
  }
}
