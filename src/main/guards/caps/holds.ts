import type { Ref } from '../../../shared/contract/common.ts'
import { formatMoney } from '../../../shared/money.ts'
import type { NewAlert } from '../../alerts/inbox.ts'
import type { CapParts } from './context.ts'
import type { Cap, OtherPause } from './rules.ts'

export type Holds = ReturnType<typeof createHolds>

export const pauseAlertKey = ({ accountId, id }: Ref) =>
  ({ kind: 'guard_acted', accountId, subject: id }) as const

export const pauseBy = (by: string): OtherPause => ({ by, dueAfter: null, isOverdue: false })

/** How a cap's hold on a campaign begins and ends. Each step is logged with its change. */
export function createHolds({ caps, guardLog, alerts, today }: CapParts) {
  function release(cap: Cap, message: string, change: Partial<Cap> = {}, alert?: NewAlert) {
    function write(at: number) {
      guardLog.close(cap)
      guardLog.add(cap, 'left', message, { at })
      alerts.resolve(pauseAlertKey(cap))
    }
    const reachedOn = cap.hold?.day ?? null
    caps.record(cap, { hold: null, reachedOn, ...change }, { write, alert, durable: true })
  }

  function resumedByOther(cap: Cap, day: string, isHere: boolean) {
    if (today(cap) > day) return release(cap, 'It was resumed before this cap came to do so.')
    const message = `${isHere ? 'A person' : 'Someone else'} resumed it. The cap will not pause it again on ${day}.`
    const title = `${cap.name} is running again, past its daily cap`
    const alert = { ...pauseAlertKey(cap), title, body: message, path: '/guards', filed: true }
    release(cap, message, {}, isHere ? undefined : alert)
  }

  return {
    /** VERSE shows the campaign as paused, after the guard asked for that. */
    begin: (ref: Ref, { answered }: { answered: boolean }) => {
      const cap = caps.find(ref)
      if (!cap?.hold) return
      const spent = formatMoney(cap.spent?.money ?? cap.cap)
      const body = `Paused at ${spent} spent, against a daily cap of ${formatMoney(cap.cap)}.`
      const title = `${cap.name} reached its daily cap`
      caps.record(
        ref,
        { hold: { ...cap.hold, phase: 'paused', answered }, reachedOn: cap.hold.day },
        {
          write: (at) => guardLog.add(cap, 'paused', body, { at, undo: { kind: 'pause' } }),
          alert: { ...pauseAlertKey(cap), title, body, path: '/guards' },
          durable: true,
        },
      )
    },

    /** The pause is now someone else's, so the guard will not end it. */
    handOver: (ref: Ref, by: string) => {
      const cap = caps.find(ref)
      if (!cap) return
      const otherPause = pauseBy(by)
      // Until a pause is confirmed, the cap has not had its turn for the day.
      if (!cap.hold || cap.hold.phase === 'pausing')
        return caps.record(ref, { hold: null, otherPause }, { durable: true })
      const message = `Paused by ${by} too, so it stays paused until a person resumes it.`
      release(cap, message, { otherPause })
    },

    /** VERSE shows a status other than paused. `isHere` if a person changed it in this Placard. */
    end: (ref: Ref, status: string, { isHere = false } = {}) => {
      const cap = caps.find(ref)
      if (!cap?.hold) return
      const { phase, day, reason } = cap.hold
      if (status !== 'live' && status !== 'scheduled')
        return release(cap, `It is now ${status.replaceAll('_', ' ')}, so it will not be resumed.`)
      if (phase !== 'resuming') return resumedByOther(cap, day, isHere)
      const write = (at: number) => {
        guardLog.add(cap, 'resumed', `Resumed, because ${reason}.`, {
          at,
          undo: { kind: 'resume' },
        })
        alerts.resolve(pauseAlertKey(cap))
      }
      caps.record(ref, { hold: null, reachedOn: null }, { write })
    },
  }
}
