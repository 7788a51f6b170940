import { createRandom } from '../common/random.ts'

export const SLOT_MS = 250
const MINING_SLOTS = 240
const ROUND_SLOTS = 296
const FIRST_ROUND = 66_650
const FIRST_SLOT = 380_000_000
/** A fresh sandbox is half-way through a round. */
const OPENING_SLOTS = 120
const MINERS = 240
const STAKES = [1, 2, 5, 10, 25, 50, 100, 250].map((thousandths) => thousandths * 1e6)

export const inSol = (lamports: number) => (lamports / 1e9).toFixed(9)

export type Round = ReturnType<typeof roundAt>

/** A round as it stood some slots after it began. The same seed and id give the same round. */
function roundAt(seed: number, id: number, age: number) {
  const random = createRandom(seed * 7919 + id)
  const bids = Array.from({ length: MINERS }, () => ({
    slot: random.between(0, MINING_SLOTS - 1),
    square: random.between(0, 24),
    lamports: random.pick(STAKES),
  }))
  const winner = random.between(0, 24)
  const startSlot = FIRST_SLOT + (id - FIRST_ROUND) * ROUND_SLOTS
  const slotsLeft = MINING_SLOTS - age
  return {
    id,
    startSlot,
    endSlot: startSlot + MINING_SLOTS,
    slotsLeft: Math.max(0, slotsLeft),
    status: slotsLeft > 0 ? 'active' : slotsLeft > -10 ? 'finished' : 'expired',
    bids: bids.filter(({ slot }) => slot <= age),
    winner: slotsLeft > -10 ? null : winner,
  }
}

/** The game some time after the sandbox started. It keeps no state. */
export function gameAt(seed: number, elapsedMs: number) {
  const slots = OPENING_SLOTS + Math.floor(elapsedMs / SLOT_MS)
  const id = FIRST_ROUND + Math.floor(slots / ROUND_SLOTS)
  return {
    slot: FIRST_SLOT + slots,
    current: roundAt(seed, id, slots % ROUND_SLOTS),
    previous: roundAt(seed, id - 1, ROUND_SLOTS),
    motherlode: (id % 625) / 5,
  }
}
