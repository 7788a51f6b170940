import { randomBytes } from 'node:crypto'
import { base58 } from '@scure/base'
import type { Clock } from '../common/clock.ts'

const SLOT_MS = 400
const BLOCKHASH_LIFE = 150
const FIRST_HEIGHT = 300_000_000
/** Slots run ahead of heights on a real cluster, and a client must not take one for the other. */
const SKIPPED_SLOTS = 20_000_000

export type Blocks = ReturnType<typeof createBlocks>

/** Heights, slots and blockhashes. In a still sandbox only `advance` moves them. */
export function createBlocks({ clock, still }: { clock: Clock; still: boolean }) {
  const startedAt = Date.now()
  const lastValidHeights = new Map<string, number>()
  let added = 0
  let newest = { blockhash: '', lastValidBlockHeight: 0 }

  const height = () =>
    FIRST_HEIGHT + added + (still ? 0 : Math.floor((Date.now() - startedAt) / SLOT_MS))
  const slot = () => height() + SKIPPED_SLOTS

  return {
    height,
    slot,
    advance: (blocks: number) => {
      added += blocks
    },
    latest: () => {
      const lastValidBlockHeight = height() + BLOCKHASH_LIFE
      if (newest.lastValidBlockHeight !== lastValidBlockHeight) {
        newest = { blockhash: base58.encode(randomBytes(32)), lastValidBlockHeight }
        lastValidHeights.set(newest.blockhash, lastValidBlockHeight)
      }
      return newest
    },
    isValid: (blockhash: string) => height() <= (lastValidHeights.get(blockhash) ?? 0),
    /** In epoch seconds, by the services' clock, which is what they compare it with. */
    timeOf: (at: number) => Math.floor((clock.now() - Math.max(0, slot() - at) * SLOT_MS) / 1000),
  }
}
