import type { Ref } from '../../../../shared/contract/common.ts'
import { formatMoney } from '../../../../shared/money.ts'
import type { Parts } from '../../../parts.ts'
import type { Cap } from './cap-rules.ts'
import type { GuardLog } from './log.ts'
import type { GuardStore } from './store.ts'

export type Holds = ReturnType<typeof createHolds>

/** How a cap's hold on a campaign begins and ends. Each step is logged with its change. */
export function createHolds({ db, alerts }: Parts, caps: GuardStore<Cap>, log: GuardLog) {
  function step(ref: Ref, work: (cap: Cap, hold: NonNullable<Cap['hold']>) => void) {
    const cap = caps.find(ref)
    const hold = cap?.hold
    if (cap && hold) db.transaction(() => work(cap, hold))
  }

  const keyOf = ({ accountId, id }: Ref) =>
    ({ kind: 'guard_acted', accountId, subject: id }) as const

  function leave(ref: Ref, message: string) {
    step(ref, (cap, hold) => {
      caps.update(ref, { hold: null, reachedOn: hold.day })
      log.close(ref)
      log.add(cap, 'left', message)
      alerts.resolve(keyOf(ref))
    })
  }

  return {
    leave,
    handOver: (ref: Ref) =>
      leave(ref, 'Someone else paused it too, so it stays paused until a person resumes it.'),
    paused: (ref: Ref, { answered }: { answered: boolean }) =>
      step(ref, (cap, hold) => {
        caps.update(ref, { hold: { ...hold, phase: 'paused', answered }, reachedOn: hold.day })
        const spent = formatMoney(cap.spent?.money ?? cap.cap)
        const message = `Paused at ${spent} spent, against a daily cap of ${formatMoney(cap.cap)}.`
        log.add(cap, 'paused', message, { kind: 'pause' })
        const title = `${cap.name} reached its daily cap`
        alerts.raise({ ...keyOf(ref), title, body: message, path: '/guards' })
      }),
    /** The campaign has been seen in a status other than paused. */
    ended: (ref: Ref, status: string) =>
      step(ref, (cap, hold) => {
        if (status !== 'live' && status !== 'scheduled')
          return leave(ref, `It is now ${status.replaceAll('_', ' ')}, so it will not be resumed.`)
        if (hold.phase !== 'resuming')
          return leave(ref, `A person resumed it. The cap will not pause it again on ${hold.day}.`)
        caps.update(ref, { hold: null, reachedOn: null })
        log.add(cap, 'resumed', `Resumed, because ${hold.reason}.`, { kind: 'resume' })
        alerts.resolve(keyOf(ref))
      }),
  }
}
