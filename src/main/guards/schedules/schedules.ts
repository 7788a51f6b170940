import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import type { Ref } from '../../../shared/contract/common.ts'
import type { PlaylistSchedule, ScheduleTerms } from '../../../shared/contract/guards.ts'
import { invalidField } from '../../../shared/errors.ts'
import { plural } from '../../../shared/plural.ts'
import { MINUTE, SECOND, toInstant } from '../../../shared/time.ts'
import { requireWritable } from '../../accounts/writable.ts'
import { type Alarm, PATIENCE_MS, UNSAVED } from '../alarms.ts'
import type { GuardParts } from '../context.ts'
import { createGuardStore } from '../store.ts'
import { tokenProblem } from '../token-problem.ts'
import { byZone, coverage, type CoveredVenue, joinedOf, playlistName } from './coverage.ts'
import { createOutcomes } from './outcomes.ts'
import { type Schedule, storedSchedule } from './stored.ts'
import { createSwitches } from './switches.ts'
import { createTimetable } from './timetable.ts'
import { slotAt } from './week.ts'

/**
 * A check comes at a random moment this early in each minute. Of two copies of Placard on one
 * token, the later then finds the switch made, and sends nothing.
 */
const CHECK_AFTER_MINUTE_MS = { least: SECOND, jitter: 24 * SECOND }

type Draft = ScheduleTerms & { accountId: string; id?: string; enabled: boolean }

function venueProblem(venues: CoveredVenue[]): string | null {
  if (venues.length === 0) return 'It covers no screen. Choose a venue or a screen.'
  const [first, ...others] = venues.filter(({ zone }) => zone === null)
  if (!first) return null
  const more = others.length > 0 ? ` and ${plural(others.length, 'other venue')}` : ''
  return `No time zone is set for ${first.name}${more}, so nothing switches there. Set it in Screens, with Edit venue.`
}

export function createSchedules(parts: GuardParts) {
  const { db, accounts, bulk, guardLog, serviceNow } = parts
  const store = createGuardStore(parts, 'schedule', storedSchedule)
  const outcomes = createOutcomes(parts, store)
  const venuesOf = (schedule: Schedule) => coverage(db, schedule, store.all(schedule.accountId))
  const problemWithToken = ({ accountId }: Schedule) =>
    tokenProblem(accounts.get(accountId), ['screens', 'playlists'])

  function playlistProblem({ accountId, slots }: Schedule): string | null {
    const slot = slots.find((each) => playlistName(db, accountId, each.playlistId) === undefined)
    return slot
      ? `The playlist of the ${slot.from} slot has been deleted, so that slot is skipped. Choose another.`
      : null
  }

  function present(schedule: Schedule): PlaylistSchedule {
    const { accountId, id, name, enabled, venueIds, screenIds, slots, trouble } = schedule
    const terms = { accountId, id, name, enabled, venueIds, screenIds, slots }
    const venues = venuesOf(schedule)
    const ends = (schedule.enabled ? byZone(venues) : []).map(
      ([zone]) => slotAt(schedule.slots, zone, serviceNow(schedule)).until,
    )
    return {
      ...terms,
      screens: venues.reduce((sum, venue) => sum + venue.screenIds.length, 0),
      nextSwitchAt: ends.length > 0 ? toInstant(Math.min(...ends)) : null,
      problem:
        problemWithToken(schedule) ??
        trouble ??
        outcomes.problems(schedule)[0]?.message ??
        (store.isUnsaved(schedule) ? UNSAVED : null) ??
        playlistProblem(schedule) ??
        venueProblem(venues),
    }
  }

  function requireReady(schedule: Schedule) {
    requireWritable(accounts.get(schedule.accountId))
    const missing = playlistProblem(schedule)
    if (missing) throw invalidField('slots', missing)
    const uncovered = venueProblem(venuesOf(schedule))
    if (uncovered) throw invalidField('venueIds', uncovered)
    for (const other of store.all(schedule.accountId)) {
      if (!other.enabled || other.id === schedule.id) continue
      for (const field of ['venueIds', 'screenIds'] as const) {
        if (new Set(other[field]).isDisjointFrom(new Set(schedule[field]))) continue
        const message = `“${other.name}” already switches some of these. Leave them out, or switch it off.`
        throw invalidField(field, message)
      }
    }
  }

  function alarm(schedule: Schedule, now: number): Alarm | null {
    const title = `${schedule.name} could not switch its screens`
    if (schedule.trouble && store.isUnsaved(schedule))
      return { cause: 'disk', title, body: schedule.trouble }
    const problem = outcomes
      .problems(schedule)
      .find(({ isHeld, startedAt }) => !isHeld || Math.abs(now - startedAt) >= PATIENCE_MS)
    return problem ? { cause: 'switch', title, body: problem.message } : null
  }

  /** The log also knows the jobs of switches that an earlier release began. */
  async function stopSwitches(ref: Ref) {
    await Promise.all(guardLog.jobsOf(ref).map(bulk.stop))
    await outcomes.stop(ref, store.find(ref)?.open ?? [])
  }

  async function save({ id, ...draft }: Draft) {
    const { accountId, enabled, slots } = draft
    accounts.get(accountId, 'verse')
    if (id !== undefined) store.flush({ accountId, id })
    const old = id === undefined ? undefined : store.get({ accountId, id })
    if (draft.venueIds.length + draft.screenIds.length === 0)
      throw invalidField('venueIds', 'Choose at least one venue or screen.')
    const goesOn = enabled && old?.enabled && isDeepStrictEqual(old.slots, slots)
    const applied = goesOn ? old.applied : {}
    const schedule = {
      ...draft,
      id: id ?? randomUUID(),
      trouble: null,
      troubleSince: 0,
      applied,
      joined: goesOn ? joinedOf(old, venuesOf(old)) : {},
      open: old?.open ?? [],
    }
    if (enabled) requireReady(schedule)
    db.durably(() => {
      store.put({ ...schedule, joined: joinedOf(schedule, venuesOf(schedule)) })
      const terms = `Weekly schedule of ${plural(slots.length, 'slot')}`
      guardLog.add(schedule, 'set', `${terms}, switched ${enabled ? 'on' : 'off'}.`)
    })
    if (!goesOn) await stopSwitches(schedule)
    return present(store.find(schedule) ?? schedule)
  }

  async function remove(ref: Ref) {
    store.flush(ref)
    // Switched off first, so that no check starts a switch while the others are being stopped.
    const schedule = store.put({ ...store.get(ref), enabled: false })
    await stopSwitches(ref)
    db.durably(() => {
      store.remove(ref)
      guardLog.close(ref)
      guardLog.add(schedule, 'set', 'Schedule removed.')
    })
  }

  return {
    store,
    tokenProblem: problemWithToken,
    alarm,
    present,
    save,
    remove,
    timetable: createTimetable(parts, store),
    hasWork: ({ enabled }: Schedule) => enabled,
    nextCheckInMs(schedule: Schedule) {
      const { least, jitter } = CHECK_AFTER_MINUTE_MS
      return MINUTE - (serviceNow(schedule) % MINUTE) + least + Math.random() * jitter
    },
    followAll: () =>
      store
        .all()
        .filter(({ open }) => open.length > 0)
        .forEach(outcomes.follow),
    unfinishedJobs: () =>
      new Set(store.all().flatMap(({ open }) => open.map(({ jobId }) => jobId))),
    ...createSwitches(parts, store, outcomes),
  }
}
