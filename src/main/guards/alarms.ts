import { MINUTE } from '../../shared/time.ts'
import type { Finding, Rule } from '../alerts/conditions.ts'
import type { Guard } from './store.ts'

/** A guard tries again each minute, so one failed check is not news. */
export const PATIENCE_MS = 5 * MINUTE

export const UNSAVED =
  'Placard cannot write to its disk, so this guard’s state is only in memory. Free some space before you quit.'

/** Something that a guard should have done and has not. It is told at once. */
export interface Alarm {
  /** Tells it from the guard's other alarms. */
  cause: string
  title: string
  body: string
}

/** One alert for each guard with an alarm, or whose checks have been failing for a while. */
export function alarmRule(
  working: (now: number) => { guard: Guard; alarm: Alarm | null; path: string }[],
): Rule {
  return {
    kind: 'guard_failed',
    reads: ['guards'],
    find: ({ now, standing }) =>
      working(now).flatMap(({ guard, alarm, path }): Finding | [] => {
        const { accountId, id, name, trouble, troubleSince } = guard
        if (alarm) {
          const { cause, title, body } = alarm
          return { accountId, subject: `${id} ${cause}`, title, body, path }
        }
        const isRaised = standing(accountId, id) !== undefined
        if (!trouble || (!isRaised && Math.abs(now - troubleSince) < PATIENCE_MS)) return []
        const title = `The guard on ${name} cannot act`
        return { accountId, subject: id, title, body: trouble, path }
      }),
  }
}
