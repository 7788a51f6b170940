import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import type { Ref } from '../../../../shared/contract/common.ts'
import type { PlaylistSchedule, ScheduleTerms } from '../../../../shared/contract/guards.ts'
import { invalidField } from '../../../../shared/errors.ts'
import { plural } from '../../../../shared/plural.ts'
import { toInstant } from '../../../../shared/time.ts'
import { requireWritable } from '../../../accounts/writable.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import type { Bulk } from '../../../bulk/bulk.ts'
import type { ScreenDoc } from '../screens/wire.ts'
import type { VerseParts } from '../surface.ts'
import { byZone, coverage, type CoveredVenue, playlistName, type Schedule } from './coverage.ts'
import type { GuardLog } from './log.ts'
import { tokenObstacle } from './obstacle.ts'
import { createGuardStore } from './store.ts'
import { createSwitches } from './switches.ts'
import { slotAt } from './week.ts'

type Draft = ScheduleTerms & { accountId: string; id?: string; enabled: boolean }

function venueGap(venues: CoveredVenue[]): string | null {
  if (venues.length === 0) return 'It covers no screen. Choose a venue or a screen.'
  const [first, ...others] = venues.filter(({ zone }) => zone === null)
  if (!first) return null
  const more = others.length > 0 ? ` and ${plural(others.length, 'other venue')}` : ''
  return `No time zone is set for ${first.name}${more}, so nothing switches there. Set it in Screens, with Edit venue.`
}

export function createSchedules(
  parts: VerseParts,
  log: GuardLog,
  screens: Mirror<ScreenDoc>,
  bulk: Bulk,
) {
  const { db, clock, accounts } = parts
  const store = createGuardStore<Schedule>(parts, 'schedule')
  const venuesOf = (schedule: Schedule) => coverage(db, schedule, store.all(schedule.accountId))
  const obstacle = ({ accountId }: Schedule) =>
    tokenObstacle(accounts.get(accountId), ['screens', 'playlists'])

  function playlistGap({ accountId, slots }: Schedule): string | null {
    const slot = slots.find((each) => playlistName(db, accountId, each.playlistId) === undefined)
    return slot
      ? `The playlist of the ${slot.from} slot has been deleted, so that slot is skipped. Choose another.`
      : null
  }

  function present(schedule: Schedule): PlaylistSchedule {
    const { applied: _, trouble, ...terms } = schedule
    const venues = venuesOf(schedule)
    const ends = (schedule.enabled ? byZone(venues) : []).map(
      ([zone]) => slotAt(schedule.slots, zone, clock.now()).until,
    )
    return {
      ...terms,
      screens: venues.reduce((sum, { screenIds }) => sum + screenIds.length, 0),
      nextSwitchAt: ends.length > 0 ? toInstant(Math.min(...ends)) : null,
      problem: obstacle(schedule) ?? trouble ?? playlistGap(schedule) ?? venueGap(venues),
    }
  }

  function requireReady(schedule: Schedule) {
    requireWritable(accounts.get(schedule.accountId))
    const missing = playlistGap(schedule)
    if (missing) throw invalidField('slots', missing)
    const gap = venueGap(venuesOf(schedule))
    if (gap) throw invalidField('venueIds', gap)
    for (const other of store.all(schedule.accountId)) {
      if (!other.enabled || other.id === schedule.id) continue
      for (const field of ['venueIds', 'screenIds'] as const) {
        if (new Set(other[field]).isDisjointFrom(new Set(schedule[field]))) continue
        const message = `“${other.name}” already switches some of these. Leave them out, or switch it off.`
        throw invalidField(field, message)
      }
    }
  }

  const stopJobs = (jobIds: string[]) => Promise.all(jobIds.map(bulk.stop))

  async function save({ id, ...draft }: Draft) {
    const { accountId, enabled, slots } = draft
    accounts.get(accountId, 'verse')
    const old = id === undefined ? undefined : store.get({ accountId, id })
    if (draft.venueIds.length + draft.screenIds.length === 0)
      throw invalidField('venueIds', 'Choose at least one venue or screen.')
    const goesOn = enabled && old?.enabled && isDeepStrictEqual(old.slots, slots)
    const applied = goesOn ? old.applied : {}
    const schedule = { ...draft, id: id ?? randomUUID(), trouble: null, applied }
    if (enabled) requireReady(schedule)
    db.durably(() => {
      store.put(schedule)
      const terms = `Weekly schedule of ${plural(slots.length, 'slot')}`
      log.add(schedule, 'set', `${terms}, switched ${enabled ? 'on' : 'off'}.`)
    })
    if (!goesOn) await stopJobs(log.jobsOf(schedule))
    return present(schedule)
  }

  async function remove(ref: Ref) {
    const schedule = store.get(ref)
    const jobIds = log.jobsOf(ref)
    db.durably(() => {
      store.remove(ref)
      log.close(ref)
      log.add(schedule, 'set', 'Schedule removed.')
    })
    await stopJobs(jobIds)
  }

  return {
    store,
    obstacle,
    present,
    save,
    remove,
    hasWork: ({ enabled }: Schedule) => enabled,
    ...createSwitches(parts, { store, log, screens, bulk }),
  }
}
