import type { SpendCap } from '../../../../shared/contract/guards.ts'
import { type Money, toUnits } from '../../../../shared/money.ts'
import type { EntryDoc } from '../audit/wire.ts'
import type { Guard } from './store.ts'

/** The guard's claim to a pause. It is on the disk before the request is sent. */
export interface Hold {
  day: string
  phase: 'pausing' | 'paused' | 'resuming'
  /** The idempotency key of the request that `phase` names. */
  key: string
  /** Why it is being resumed. */
  reason?: string
  /** Whether VERSE answered the pause. */
  answered: boolean
  /** The audit entries from `since` on that were there before the pause. */
  since: number
  known: string[]
}

export interface Cap extends Guard {
  cap: Money
  spent: { day: string; money: Money; at: number } | null
  /** A cap acts once a day, so whoever resumes the campaign afterwards has the last word. */
  reachedOn: string | null
  hold: Hold | null
}

export const spentOn = ({ spent }: Cap, day: string) => (spent?.day === day ? spent.money : null)

export function isReached(cap: Cap, day: string): boolean {
  const spent = spentOn(cap, day)
  return spent !== null && toUnits(spent.amount) >= toUnits(cap.cap.amount)
}

/** Why the guard's pause should end now, or null while it should last. */
export function reasonToResume(cap: Cap, hold: Hold, today: string): string | null {
  if (!cap.enabled) return 'the cap was switched off'
  if (today > hold.day) return 'a new day began'
  return spentOn(cap, today) && !isReached(cap, today) ? 'today’s spend is below the cap' : null
}

/**
 * Whether the campaign's pause is still the guard's own, given the audit log's changes to its
 * status. Without a log, only a pause that VERSE answered is.
 */
export function isOwnPause(hold: Hold, changes: Pick<EntryDoc, 'id' | 'actorType'>[] | null) {
  const [first, ...later] = (changes ?? []).filter(({ id }) => !hold.known.includes(id))
  if (!first) return hold.answered
  return later.length === 0 && first.actorType !== 'user' && first.actorType !== 'system'
}

export function stateOf(cap: Cap, today: string): SpendCap['state'] {
  if (cap.hold && cap.hold.phase !== 'pausing') return 'holding'
  if (!cap.enabled) return 'off'
  return cap.reachedOn === today ? 'reached' : 'watching'
}
