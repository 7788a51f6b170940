import type { ChangePreview, ChangeStages, ChangeTiming } from '../../shared/contract/bulk.ts'
import type { Ref } from '../../shared/contract/common.ts'
import { invalidField } from '../../shared/errors.ts'
import { plural } from '../../shared/plural.ts'
import { MINUTE, toInstant } from '../../shared/time.ts'
import { allowance } from '../net/lanes.ts'
import type { ChangeParts } from './context.ts'
import { type AnyRow, type ChangePlan, type PlannedRow, refKey } from './plan.ts'
import { REMOVED } from './subjects.ts'
import { checkTiming, LATE_AFTER_MS, type Times, timesIn } from './timing.ts'

/** The first read and the first edits, which no limit holds up. */
const LEAST_DURATION_MS = 1000

export const instantOrNull = (time: number | null) => (time ? toInstant(time) : null)

export type Planner = ReturnType<typeof createPlanner>

/** Works out each row's name, times and stage from what is cached. It stores and sends nothing. */
export function createPlanner({ db, clock, accounts, platform, subjects, words }: ChangeParts) {
  const zoneOf = ({ accountId, id }: Ref) =>
    db.get<{ zone: string | null }>(
      `SELECT v.time_zone zone FROM screens s
       JOIN venues v ON v.account_id = s.account_id AND v.id = s.venue_id
       WHERE s.account_id = ? AND s.id = ?`,
      accountId,
      id,
    )?.zone ?? null

  /** Each row's times. It throws if they suit no row at all. */
  function timesOf(rows: AnyRow[], timing: ChangeTiming): Times[] {
    checkTiming(timing)
    if (timing.venueTime && rows.some(({ kind }) => kind !== 'screens'))
      throw invalidField('venueTime', 'Only screens have a venue’s local time.')
    const now = clock.now()
    const byZone = new Map<string | null, Times>()
    const all = rows.map((row) => {
      const zone = timing.venueTime ? zoneOf(row) : null
      const times = byZone.get(zone) ?? timesIn(timing, zone, now)
      byZone.set(zone, times)
      return times
    })
    const usable = [...byZone.values()].filter(({ problem }) => !problem)
    const problem = all[0]?.problem
    if (usable.length === 0 && problem) {
      const noZones = 'None of these venues has a time zone. Set them, or choose one instant.'
      const isZoneless = byZone.size === 1 && problem.field === 'venueTime'
      throw invalidField(problem.field, isZoneless ? noZones : problem.message)
    }
    if (usable.length > 0 && usable.every(({ startAt }) => (startAt ?? now) < now - LATE_AFTER_MS))
      throw invalidField('startAt', 'That time has passed.')
    return all
  }

  /** The first stage is the venues that start soonest, and of those, ones with a screen online. */
  function assignStages(rows: PlannedRow[], { venues: count }: ChangeStages) {
    const screens = rows.flatMap((row) => {
      const doc = row.kind === 'screens' && !row.skip ? platform.screens.find(row) : undefined
      return doc ? { row, venue: refKey({ ...row, id: doc.venueId }), status: doc.status } : []
    })
    const venues = [...Map.groupBy(screens, ({ venue }) => venue).values()].map((group) => ({
      group,
      startAt: group[0]?.row.startAt ?? 0,
      isDark: Number(!group.some(({ status }) => status === 'online')),
    }))
    if (venues.length <= count) {
      const message = `These screens are in ${plural(venues.length, 'venue')}, so none would be left for the second stage.`
      throw invalidField('stages.venues', message)
    }
    venues.sort((a, b) => a.startAt - b.startAt || a.isDark - b.isDark)
    for (const [index, { group }] of venues.entries())
      for (const { row } of group) row.stage = index < count ? 1 : 2
  }

  function planRows({ rows, timing = {}, stages }: Omit<ChangePlan<AnyRow>, 'title' | 'origin'>) {
    const times = timesOf(rows, timing)
    const planned = rows.map((row, index): PlannedRow => {
      const subject = subjects[row.kind]
      const name = subject.nameOf(row)
      const { startAt = null, revertAt = null, problem } = times[index] ?? {}
      // What does not fit today may fit by its start, so a dated row is judged then.
      const misfit = startAt === null ? subject.fit(row, row.after).skip : undefined
      return {
        ...row,
        name: name ?? row.id,
        description: row.description ?? words.describe(row, row.after),
        skip: name === undefined ? REMOVED : (row.skip ?? problem?.message ?? misfit),
        startAt,
        revertAt,
        stage: null,
      }
    })
    if (stages) assignStages(planned, stages)
    return planned
  }

  /** An agency's clients share its token, and so its limits. */
  function durationOf(rows: Ref[], urgent = false): number {
    const counts = new Map<string, number>()
    for (const [accountId, { length }] of Map.groupBy(rows, (row) => row.accountId)) {
      const token = accounts.get(accountId).parentId ?? accountId
      counts.set(token, (counts.get(token) ?? 0) + length)
    }
    let left = Math.max(0, ...counts.values())
    let ms = LEAST_DURATION_MS
    for (const { requests, perMs } of platform.requestLimits.toSorted(
      (a, b) => b.perMs - a.perMs,
    )) {
      const share = allowance(urgent ? 'urgent' : 'change', requests)
      const periods = Math.floor(left / share)
      ms += periods * perMs
      left -= periods * share
    }
    return ms
  }

  function preview(plan: Omit<ChangePlan<AnyRow>, 'title' | 'origin'>): ChangePreview {
    const sent: Ref[] = []
    const rows = planRows(plan).map((row) => {
      const { kind, accountId, id, name, onlyIf = {} } = row
      const subject = subjects[kind]
      const { after, skip: misfit } = subject.fit(row, row.after)
      const isOvertaken = subject.compare(row, onlyIf).some(({ isSo }) => isSo === false)
      const skip = row.skip ?? (isOvertaken ? words.changedSince(row, onlyIf) : null)
      const fields = subject.compare(row, after)
      const isSo = row.startAt === null && fields.every((field) => field.isSo)
      if (!skip && !isSo) sent.push(row)
      const notes = [
        misfit && `${misfit} It is skipped if that is still so at its start.`,
        isSo && 'It is already so.',
        row.startAt !== null && row.startAt < clock.now() && 'Its time has come, so it starts now.',
        fields.some(({ current }) => current === undefined) &&
          'What VERSE has not reported cannot be put back.',
      ]
      return {
        kind,
        accountId,
        id,
        name,
        differences: words.differences(row, subject.current(row, after), after),
        skip,
        note: (!skip && notes.filter(Boolean).join(' ')) || null,
        startAt: instantOrNull(row.startAt),
        revertAt: instantOrNull(row.revertAt),
        isFirstStage: row.stage === 1,
      }
    })
    const watchMs = (plan.stages?.watchMinutes ?? 0) * MINUTE
    return { rows, durationMs: durationOf(sent, plan.urgent) + watchMs }
  }

  return { timesOf, planRows, durationOf, preview }
}
