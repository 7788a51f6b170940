import type { BulkJob, ChangeStages, ChangeTiming } from '../../../shared/contract/bulk.ts'
import { MINUTE } from '../../../shared/time.ts'

/** The dates and stages of a change, as typed. What is undefined is not ticked. */
export interface When {
  startAt?: string | undefined
  revertAt?: string | undefined
  venueTime?: boolean | undefined
  runsLate?: boolean
  stages?: { venues: string; watchMinutes: string } | undefined
}

/** As a `datetime-local` field holds it. */
function onThisComputer(instant: string): string {
  const date = new Date(instant)
  return new Date(date.getTime() - date.getTimezoneOffset() * MINUTE).toISOString().slice(0, 16)
}

export function whenOf({ timing, stages }: BulkJob): When {
  const typed = (time?: string) =>
    time && (timing.venueTime ? time.slice(0, 16) : onThisComputer(time))
  return {
    startAt: typed(timing.startAt),
    revertAt: typed(timing.revertAt),
    venueTime: timing.venueTime,
    runsLate: timing.ifLate === 'run',
    stages: stages
      ? { venues: String(stages.venues), watchMinutes: String(stages.watchMinutes) }
      : undefined,
  }
}

export function readWhen(when: When) {
  const problems: Record<string, string> = {}
  function timeOf(field: 'startAt' | 'revertAt') {
    const typed = when[field]
    if (typed === undefined) return undefined
    if (!Number.isNaN(Date.parse(typed)))
      return when.venueTime ? typed : new Date(typed).toISOString()
    problems[field] = 'Enter a day and a time.'
    return undefined
  }
  function countOf(field: keyof ChangeStages, typed: string) {
    if (!/^\s*\d+\s*$/.test(typed)) problems[`stages.${field}`] = 'Enter a whole number.'
    return Number(typed)
  }
  const timing: ChangeTiming = {
    startAt: timeOf('startAt'),
    revertAt: timeOf('revertAt'),
    venueTime: when.venueTime,
    ifLate: when.runsLate ? 'run' : 'ask',
  }
  const stages = when.stages && {
    venues: countOf('venues', when.stages.venues),
    watchMinutes: countOf('watchMinutes', when.stages.watchMinutes),
  }
  return { timing, stages, problems }
}
