import { isSetback } from '../../shared/errors.ts'
import { plural } from '../../shared/plural.ts'
import { MINUTE, SECOND } from '../../shared/time.ts'
import { repeat } from '../repeat.ts'
import type { ChangeParts } from './context.ts'
import type { ChangeRecord } from './records.ts'
import { isUnsent, type StoredRow } from './rows.ts'

const NAMED = 3

function namesOf(rows: StoredRow[]): string {
  const more = rows.length > NAMED ? [`and ${rows.length - NAMED} more`] : []
  return [...rows.slice(0, NAMED).map(({ name }) => name), ...more].join('; ')
}

/** Watches the first stage of each staged change, then lets the rest go or halts it. */
export function createStages(parts: ChangeParts, onPassed: () => void) {
  const { clock, changes, closing, platform, records, rows } = parts

  const firstStage = (id: string) =>
    rows.select('INDEXED BY job_steps_first_stage WHERE job_id = ? AND stage = 1', id)

  function problemIn(first: StoredRow[]): string | undefined {
    const failed = first.filter(({ state }) => state === 'failed')
    const dropped = first.filter(
      (row) => row.wasOnline && platform.screens.find(row)?.status === 'offline',
    )
    if (failed.length > 0)
      return `It failed on ${plural(failed.length, 'screen')} of the first stage: ${namesOf(failed)}.`
    if (dropped.length > 0)
      return `${plural(dropped.length, 'screen')} of the first stage went offline after it: ${namesOf(dropped)}.`
    if (first.some((row) => isUnsent(row) || row.state === 'done')) return undefined
    return 'No screen of the first stage was changed, so nothing has been tried.'
  }

  /** False if the service could not be asked. The rest never go on an old reading. */
  async function readAgain(first: StoredRow[], signal: AbortSignal): Promise<boolean> {
    const present = first.filter((row) => platform.screens.find(row))
    try {
      for (const [accountId, screens] of Map.groupBy(present, (row) => row.accountId)) {
        const batch = platform.screens.batch(accountId, screens, { lane: 'watch' })
        for (const { id } of screens) await batch.requireRead(id, {}, signal)
      }
      return true
    } catch (error) {
      if (!isSetback(error)) throw error
      return false
    }
  }

  /** The first stage, unless the change has nothing left to decide or has just been halted. */
  function healthyStage(id: string): StoredRow[] | undefined {
    const change = records.find(id)
    if (!change?.isStaging || change.haltCause) return undefined
    if (rows.select(`WHERE job_id = ? AND state = 'scheduled' LIMIT 1`, id).length === 0)
      return undefined
    const first = firstStage(id)
    const problem = problemIn(first)
    if (problem) records.halt(id, 'stage', problem)
    return problem ? undefined : first
  }

  /** Returns when to look again, if at a set time. */
  async function check(change: ChangeRecord, signal: AbortSignal): Promise<number | undefined> {
    const { id, settings } = change
    const first = healthyStage(id)
    if (!first || first.some(isUnsent)) return undefined
    const now = Math.round(clock.now())
    const watchUntil = change.watchUntil ?? now + (settings.stages?.watchMinutes ?? 0) * MINUTE
    if (change.watchUntil === null) records.set(id, { watchUntil })
    if (now < watchUntil) return watchUntil
    if (!(await readAgain(first, signal))) {
      records.set(id, { watchUntil: now + MINUTE })
      return now + MINUTE
    }
    if (!healthyStage(id)) return undefined
    records.set(id, { isStaging: 0, clearedAt: Math.max(watchUntil, change.clearedAt) })
    onPassed()
    return undefined
  }

  const timer = repeat(parts, {
    name: 'Watching staged changes',
    backoff: { firstMs: 2 * SECOND, longestMs: MINUTE },
    async run(signal) {
      const times = await Promise.all(records.staging().map((change) => check(change, signal)))
      const next = Math.min(...times.filter((time) => time !== undefined))
      if (next === Infinity) return undefined
      return { againInMs: Math.max(0, Math.min(MINUTE, next - clock.now())) }
    },
  })

  return {
    resume() {
      // The timer has logged any failure, and tries again.
      const look = () => void timer.runNow().catch(() => {})
      const unsubscribe = changes.subscribe((topics) => {
        if (topics.includes('bulk') || topics.includes('screens')) look()
      })
      closing.addEventListener('abort', unsubscribe)
      look()
    },
  }
}
