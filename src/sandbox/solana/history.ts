import type { Blocks } from './blocks.ts'
import type { Outcome } from './execute.ts'
import type { Decoded } from './transaction.ts'

/** How long a validator answers for a signature without being asked to search its history. */
const STATUS_CACHE_SLOTS = 300

export interface Landed extends Decoded, Outcome {
  slot: number
  blockTime: number
}

export interface Hiding {
  /** How many look-ups are misled; -1 is all of them. */
  times: number
  /** Whether those that search the history are misled too. */
  history: boolean
}

export function createHistory(blocks: Blocks) {
  const landed = new Map<string, Landed>()
  const watchers = new Set<(each: Landed) => void>()
  let hiding: Hiding = { times: 0, history: false }

  return {
    add(transaction: Decoded, outcome: Outcome) {
      const slot = blocks.slot()
      const blockTime = blocks.timeOf(slot)
      const entry = { ...transaction, ...outcome, slot, blockTime }
      landed.set(entry.signature, entry)
      for (const tell of watchers) tell(entry)
    },
    /** Gives the function that stops watching. */
    watch(watcher: (each: Landed) => void) {
      watchers.add(watcher)
      return () => void watchers.delete(watcher)
    },
    get: (signature: string) => landed.get(signature),
    all: () => [...landed.values()],
    hide(next: Hiding) {
      hiding = { ...next }
    },
    /** The first slot that a search reaches. */
    oldest: () => 0,
    /** What one look-up by a client can see, oldest first, on a node that holds these slots. */
    lookUp({ search }: { search: boolean }, held = { from: 0, to: blocks.slot() }) {
      const isHidden = hiding.times !== 0 && (hiding.history || !search)
      if (isHidden && hiding.times > 0) hiding.times -= 1
      const from = search ? held.from : Math.max(held.from, held.to - STATUS_CACHE_SLOTS)
      const covers = (slot: number) => !isHidden && slot >= from && slot <= held.to
      return { covers, landed: [...landed.values()].filter(({ slot }) => covers(slot)) }
    },
  }
}
