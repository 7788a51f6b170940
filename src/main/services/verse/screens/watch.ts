import { z } from 'zod'
import { MINUTE } from '../../../../shared/time.ts'

/** What is remembered of a screen from when it drops until it is steady again. */
export const watchSchema = z.object({
  down: z.boolean(),
  /** When it last dropped or came back. */
  since: z.number(),
  /** Drops since it was last steady. */
  drops: z.number(),
  /** The operator has been told that it is offline, and not yet that it is back. */
  told: z.boolean(),
})
export type Watch = z.infer<typeof watchSchema>

/** Online for this long, a screen is steady. */
const STEADY_MS = 30 * MINUTE
/** An unsteady screen must stay down this long to be told of, until its drops make it a flapper. */
const PATIENCE_MS = 10 * MINUTE
const FLAPPING_DROPS = 4

export function dropped(watch: Watch | null, now: number): Watch {
  const drops = watch && now - watch.since < STEADY_MS ? watch.drops : 0
  return { down: true, since: now, drops: drops + 1, told: watch?.told ?? false }
}

export const returned = (watch: Watch, now: number): Watch => ({
  ...watch,
  down: false,
  since: now,
})

export interface Circumstances {
  now: number
  /** The first moment from now on when its venue is open; null if it never is. */
  opensAt: number | null
  /** Until then, a screen that is down may only be finding the network again, as we just did. */
  doubtUntil: number
}

export interface Verdict {
  /** `over` ends an alert without a word. */
  news: 'offline' | 'flapping' | 'back' | 'over' | null
  /** Null once there is nothing to remember. */
  watch: Watch | null
  /** When to look again if nothing changes. */
  dueAt: number | null
}

/** What to say of a screen whose status has just been confirmed by a poll. */
export function judge(watch: Watch, { now, opensAt, doubtUntil }: Circumstances): Verdict {
  const { down, since, drops, told } = watch
  const isOpen = opensAt === now

  if (down) {
    if (told || opensAt === null) return { news: null, watch, dueAt: null }
    const isFlapping = drops >= FLAPPING_DROPS
    const patience = drops === 1 || isFlapping ? 0 : PATIENCE_MS
    const dueAt = Math.max(since + patience, opensAt, doubtUntil)
    if (dueAt > now) return { news: null, watch, dueAt }
    const news = isFlapping && now - since < PATIENCE_MS ? 'flapping' : 'offline'
    return { news, watch: { ...watch, told: true }, dueAt: null }
  }

  const steadyAt = since + STEADY_MS
  if (told && drops > 1 && now < steadyAt) return { news: null, watch, dueAt: steadyAt }
  const news = !told ? null : isOpen ? 'back' : 'over'
  // Being switched off for the night does not make a screen unsteady in the morning.
  if (!isOpen || now >= steadyAt) return { news, watch: null, dueAt: null }
  return { news, watch: { ...watch, told: false }, dueAt: steadyAt }
}
