import { randomBytes } from 'node:crypto'
import { base58 } from '@scure/base'
import type { Clock } from '../common/clock.ts'

export const SLOT_MS = 250
const BLOCKHASH_LIFE = 150
const FIRST_HEIGHT = 300_000_000
/** Slots run ahead of heights on a real cluster, and a client must not take one for the other. */
const SKIPPED_SLOTS = 20_000_000

export type Blocks = ReturnType<typeof createBlocks>

/** Heights, slots and blockhashes. In a still sandbox only `advance` moves them. */
export function createBlocks({ clock, still }: { clock: Clock; still: boolean }) {
  const startedAt = Date.now()
  const lastValidHeights = new Map<string, number>()
  const blockhashes = new Map<number, string>()
  let added = 0

  const height = () =>
    FIRST_HEIGHT + added + (still ? 0 : Math.floor((Date.now() - startedAt) / SLOT_MS))
  const slot = () => height() + SKIPPED_SLOTS

  return {
    height,
    slot,
    advance: (blocks: number) => {
      added += blocks
    },
    /** The blockhash of the newest block, or of the one that many blocks before it. */
    latest: (behind = 0) => {
      const lastValidBlockHeight = height() - behind + BLOCKHASH_LIFE
      const blockhash = blockhashes.get(lastValidBlockHeight) ?? base58.encode(randomBytes(32))
      blockhashes.set(lastValidBlockHeight, blockhash)
      lastValidHeights.set(blockhash, lastValidBlockHeight)
      return { blockhash, lastValidBlockHeight }
    },
    isValid: (blockhash: string, behind = 0) =>
      height() - behind <= (lastValidHeights.get(blockhash) ?? 0),
    /** In epoch seconds, by the services' clock, which is what they compare it with. */
    timeOf: (at: number) => Math.floor((clock.now() - Math.max(0, slot() - at) * SLOT_MS) / 1000),
  }
}
