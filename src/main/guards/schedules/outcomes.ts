import { isDeepStrictEqual } from 'node:util'
import type { BulkJob } from '../../../shared/contract/bulk.ts'
import type { Ref } from '../../../shared/contract/common.ts'
import type { GuardEntry } from '../../../shared/contract/guards.ts'
import { plural } from '../../../shared/plural.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import { backoffMs } from '../../backoff.ts'
import { selectSteps } from '../../jobs/store.ts'
import type { GuardParts } from '../context.ts'
import type { GuardStore } from '../store.ts'
import type { OpenSwitch, Schedule } from './stored.ts'

/** The first retry comes with the next minute's check. */
const RETRIES = { firstMs: 30 * SECOND, longestMs: 10 * MINUTE }

export type Outcomes = ReturnType<typeof createOutcomes>

/** Follows each switch's job to its end: logs what VERSE did, and tries again what it did not. */
export function createOutcomes(parts: GuardParts, store: GuardStore<Schedule>) {
  const { db, clock, bulk, platform, guardLog, serviceNow } = parts

  const jobOf = ({ jobId }: OpenSwitch) => bulk.progress(jobId)

  const failedSteps = ({ jobId }: OpenSwitch, limit: number) =>
    selectSteps(db, jobId, 'failed', { offset: 0, limit }).rows

  /** Puts `next` in the switch's place, or with null stops following it. */
  function update(
    ref: Ref,
    { jobId }: OpenSwitch,
    next: OpenSwitch | null,
    entry?: [GuardEntry['action'], string],
  ) {
    const open = store.get(ref).open.flatMap((each) => (each.jobId === jobId ? (next ?? []) : each))
    const write = () => entry && guardLog.rewrite(ref, jobId, ...entry)
    store.record(ref, { open }, { write })
  }

  function describeFailure(open: OpenSwitch, { failed, total }: BulkJob): string {
    const count = failed === total ? plural(total, 'screen') : `${failed} of ${total} screens`
    const reason = failedSteps(open, 1)[0]?.message ?? ''
    return `Could not switch ${count} to ${open.description}. ${reason}`.trim()
  }

  function describeEnd({ accountId }: Ref, open: OpenSwitch, job: BulkJob): string {
    const { done, total, skipped, cancelled } = job
    const isUnconfirmed = open.before.some(({ id }) => {
      const screen = platform.screens.find({ accountId, id })
      return screen && screen.playlistId === undefined
    })
    const count = done === total ? plural(total, 'screen') : `${done} of ${total} screens`
    return [
      `${isUnconfirmed ? 'Asked VERSE to switch' : 'Switched'} ${count} to ${open.description}.`,
      isUnconfirmed && 'It does not show what a screen plays, so this is unconfirmed.',
      skipped > 0 && `${skipped} had been changed meanwhile.`,
      cancelled > 0 && 'The rest were given up.',
    ]
      .filter(Boolean)
      .join(' ')
  }

  function finish(ref: Ref, open: OpenSwitch, job: BulkJob, isLate: boolean) {
    const isMissed = job.failed > 0 || (isLate && job.cancelled > 0)
    const action = isMissed ? 'problem' : job.done > 0 ? 'switched' : 'left'
    const message = job.failed > 0 ? describeFailure(open, job) : describeEnd(ref, open, job)
    update(ref, open, null, [action, message])
  }

  /** This computer's clock can jump and end a job early. The slot is then applied afresh. */
  function forgetApplied(ref: Ref, { venueIds, boundary }: OpenSwitch) {
    const applied = { ...store.get(ref).applied }
    for (const id of venueIds) if (applied[id] === boundary) applied[id] = ''
    store.record(ref, { applied })
  }

  function followOne(ref: Ref, open: OpenSwitch) {
    const job = jobOf(open)
    if (!job) return update(ref, open, null)
    if (job.waiting > 0) return
    if (job.cancelled > 0 || job.failed === 0) {
      const hasExpired = job.cancelled > 0 && clock.now() >= open.expiresAt
      if (hasExpired) forgetApplied(ref, open)
      return finish(ref, open, job, hasExpired)
    }
    const isCounted = open.failure !== null && open.failure.retryAt !== null
    const count = (open.failure?.count ?? 0) + (isCounted ? 0 : 1)
    const retryAt = open.failure?.retryAt ?? clock.now() + backoffMs(RETRIES, count)
    const failure = { message: describeFailure(open, job), count, retryAt }
    if (!isDeepStrictEqual(failure, open.failure))
      update(ref, open, { ...open, failure }, ['problem', failure.message])
  }

  function follow(ref: Ref) {
    for (const open of store.get(ref).open) followOne(ref, open)
  }

  function isRetryDue({ failure }: OpenSwitch, asked: boolean): boolean {
    if (!failure || failure.retryAt === null) return false
    const waitMs = failure.retryAt - clock.now()
    // A longer wait than was ever asked for means that the computer's clock was put back.
    return asked || waitMs <= 0 || waitMs > RETRIES.longestMs
  }

  /** A screen that has left the playlist that the switch found it on is no longer the switch's. */
  function retry(ref: Ref, open: OpenSwitch) {
    const before = new Map(open.before.map(({ id, playlistId }) => [id, playlistId]))
    const changed = failedSteps(open, open.before.length).filter(({ id }) => {
      const screen = platform.screens.find({ accountId: ref.accountId, id })
      return !screen || screen.playlistId !== before.get(id)
    })
    const ids = changed.map(({ id }) => id)
    bulk.retryFailed(open.jobId, { except: ids })
    update(ref, open, { ...open, failure: open.failure && { ...open.failure, retryAt: null } })
  }

  /** Cancels what is unsent of these switches, and logs how far each came. */
  async function stop(ref: Ref, switches: OpenSwitch[], { isLate = false } = {}) {
    for (const open of switches) {
      await bulk.stop(open.jobId)
      const job = jobOf(open)
      if (job && store.find(ref)) finish(ref, open, job, isLate)
    }
  }

  return {
    follow,
    stop,
    hasRetryDue: (ref: Ref, asked: boolean) =>
      store.get(ref).open.some((open) => isRetryDue(open, asked)),
    /** Call it once the screens have been read again. */
    async retryOrGiveUp(ref: Ref, asked: boolean) {
      const over = store.get(ref).open.filter(({ until }) => until <= serviceNow(ref))
      await stop(ref, over, { isLate: true })
      for (const open of store.get(ref).open) if (isRetryDue(open, asked)) retry(ref, open)
      follow(ref)
    },
    /** What is wrong with each switch that is not going as it should. */
    problems: ({ open }: Schedule) =>
      open.flatMap((each) => {
        const job = jobOf(each)
        const failure = job?.failed ? describeFailure(each, job) : each.failure?.message
        if (failure)
          return {
            ...each,
            isHeld: false,
            message: `${failure} Placard keeps trying until the slot ends.`,
          }
        if (!job?.heldBy) return []
        const message = `The switch to ${each.description} is waiting. ${job.heldBy}`
        return { ...each, isHeld: true, message }
      }),
  }
}
