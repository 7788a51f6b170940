import { isDeepStrictEqual } from 'node:util'
import type { Ref } from '../../../shared/contract/common.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { plural } from '../../../shared/plural.ts'
import { SECOND } from '../../../shared/time.ts'
import type { LoggedChange } from '../../edits/lookups.ts'
import type { GuardParts } from '../context.ts'
import type { SwitchUndo } from '../log.ts'
import type { GuardStore } from '../store.ts'
import { tokenProblem } from '../token-problem.ts'
import { byZone, coverage, type CoveredVenue, joinedOf, playlistName } from './coverage.ts'
import type { Outcomes } from './outcomes.ts'
import type { OpenSwitch, Schedule } from './stored.ts'
import { type DueSlot, slotAt } from './week.ts'

/** A switch of many screens pauses for up to a minute when it has used up the request limit. */
const OTHER_COPY_QUIET_MS = 70 * SECOND

interface Due {
  zone: string
  slot: DueSlot
  /** Each with only the screens that are to be given the slot. */
  venues: CoveredVenue[]
}

/** Applies the slot now due, once for each boundary, and undoes that. */
export function createSwitches(parts: GuardParts, store: GuardStore<Schedule>, outcomes: Outcomes) {
  const { db, clock, accounts, scheduler, serviceTime, serviceNow, bulk, guardLog } = parts
  const { screens, lookups } = parts.platform
  /** The accounts whose screens have been read since Placard started. */
  const hasRead = new Set<string>()

  async function refresh(accountId: string) {
    await scheduler.runNow(accountId, ['screens', 'playlists'])
    const problem = tokenProblem(accounts.get(accountId), ['screens', 'playlists'])
    if (problem) throw new PlacardError('forbidden', problem)
  }

  const venuesOf = (schedule: Schedule) => coverage(db, schedule, store.all(schedule.accountId))

  /** Forgets the screens that have left, so that one which comes back joins like any other. */
  function noteLeavers(ref: Ref) {
    const schedule = store.get(ref)
    const joined = joinedOf(schedule, venuesOf(schedule))
    if (!isDeepStrictEqual(joined, schedule.joined)) store.record(ref, { joined })
  }

  /** A new slot is due on every screen, and the present one on those that have not had it. */
  function dueNow(ref: Ref): Due[] {
    const schedule = store.get(ref)
    if (!schedule.enabled) return []
    const covered = venuesOf(schedule)
    const joined = joinedOf(schedule, covered)
    return byZone(covered).flatMap(([zone, all]) => {
      const slot = slotAt(schedule.slots, zone, serviceNow(ref))
      const venues = all.flatMap((venue) => {
        const isNewSlot = schedule.applied[venue.id] !== slot.boundary
        const given = new Set(isNewSlot ? [] : joined[venue.id])
        const screenIds = venue.screenIds.filter(
          (id) => !given.has(id) && !bulk.isHeld({ accountId: ref.accountId, id }),
        )
        return isNewSlot || screenIds.length > 0 ? { ...venue, screenIds } : []
      })
      return venues.length > 0 ? [{ zone, slot, venues }] : []
    })
  }

  /** `changed` holds the screens whose playlist somebody set after the slot began. */
  function apply(schedule: Schedule, { zone, slot, venues }: Due, changed: Set<string | null>) {
    const { accountId } = schedule
    const { playlistId, boundary } = slot
    const applied = { ...schedule.applied }
    const joined = joinedOf(schedule, venuesOf(schedule))
    const members = new Set(Object.values(joined).flat())
    const isNewSlot = venues.some(({ id }) => applied[id] !== boundary)
    for (const { id, screenIds } of venues) {
      joined[id] = [...((applied[id] === boundary && joined[id]) || []), ...screenIds]
      applied[id] = boundary
    }
    const which = `the ${boundary.slice(11)} slot (${zone})`
    const name = playlistName(db, accountId, playlistId)

    // Switching a schedule on, or adding a screen, is a person's latest word, so it spares nothing.
    const differing = venues.flatMap((venue) =>
      venue.screenIds
        .map((id) => ({ id, playlistId: screens.get({ accountId, id }).playlistId }))
        .filter((screen) => screen.playlistId !== playlistId)
        .map((screen) => ({
          screen,
          isSpared: members.has(screen.id) && changed.has(screen.id),
        })),
    )
    const before = differing.filter(({ isSpared }) => !isSpared).map(({ screen }) => screen)
    const spared = differing.length - before.length

    function record(open: OpenSwitch[] = []) {
      store.put({ ...schedule, applied, joined, open: [...schedule.open, ...open] })
      if (isNewSlot) guardLog.close(schedule, zone)
      if (name === undefined)
        guardLog.add(schedule, 'problem', `Skipped ${which}: its playlist has been deleted.`)
      else if (spared > 0)
        guardLog.add(
          schedule,
          'left',
          `Left ${plural(spared, 'screen')} changed since ${which} began.`,
        )
    }

    if (name === undefined || before.length === 0) return db.durably(record)
    const description = `“${name}” for ${which}`
    const startedAt = clock.now()
    const expiresAt = Math.round(startedAt + slot.until - serviceNow(schedule))
    const times = { until: slot.until, startedAt, expiresAt }
    bulk.startEdits(
      `${schedule.name}: switch to ${name}`,
      before.map(({ id }) => ({ accountId, id, change: { playlistId } })),
      {
        expiresAt,
        alongside(jobId) {
          const venueIds = venues.map(({ id }) => id)
          const what = { venueIds, boundary, playlistId, description, before }
          record([{ jobId, ...what, ...times, failure: null }])
          const message = `Switching ${plural(before.length, 'screen')} to ${description}.`
          const undo = { kind: 'switch', zone, jobId, to: playlistId, before } as const
          guardLog.add(schedule, 'switched', message, { undo })
        },
      },
    )
  }

  /** Whether a program has just put some of these screens on the slot's playlist, and may go on. */
  function isUnderWayElsewhere(ref: Ref, { slot, venues }: Due, changes: LoggedChange[]): boolean {
    const covered = new Set<string | null>(venues.flatMap(({ screenIds }) => screenIds))
    const isSwitched = (id: string) => screens.find({ ...ref, id })?.playlistId === slot.playlistId
    const since = serviceNow(ref) - OTHER_COPY_QUIET_MS
    return changes.some(
      ({ targetId, actorType, at }) =>
        at > since && actorType !== 'user' && covered.has(targetId) && isSwitched(targetId ?? ''),
    )
  }

  async function applyDue(ref: Ref, asked: boolean) {
    const expected = dueNow(ref)
    if (expected.length === 0) return
    const since = Math.min(...expected.map(({ slot }) => slot.since))
    const query = { field: 'screenPlaylist', since, lane: 'watch' } as const
    const isFirst = Object.keys(store.get(ref).applied).length === 0
    const logged = (isFirst ? null : await lookups.findInAuditLog(ref.accountId, query)) ?? []
    for (const due of dueNow(ref)) {
      // A boundary that passed while VERSE was being read, as in a sleep, needs a reading of its own.
      const isExpected = ({ zone, slot }: Due) =>
        zone === due.zone && slot.boundary === due.slot.boundary
      if (!expected.some(isExpected)) continue
      const changes = logged.filter(
        ({ at, actorType }) => actorType !== 'system' && at >= due.slot.since,
      )
      if (!asked && isUnderWayElsewhere(ref, due, changes)) continue
      store.flush(ref)
      apply(store.get(ref), due, new Set(changes.map(({ targetId }) => targetId)))
    }
  }

  async function check(ref: Ref, asked: boolean) {
    outcomes.follow(ref)
    noteLeavers(ref)
    // A service that sends no time is not asked for it again and again.
    const isTimeInDoubt =
      !serviceTime.isKnown(accounts.get(ref.accountId).baseUrl) && !hasRead.has(ref.accountId)
    if (!isTimeInDoubt && dueNow(ref).length === 0 && !outcomes.hasRetryDue(ref, asked)) return
    await refresh(ref.accountId)
    hasRead.add(ref.accountId)
    await outcomes.retryOrGiveUp(ref, asked)
    await applyDue(ref, asked)
  }

  async function undo(guard: Ref & { name: string }, { zone, jobId, to, before }: SwitchUndo) {
    const { accountId } = guard
    await bulk.stop(jobId)
    const open = store.find(guard)?.open.filter((each) => each.jobId === jobId)
    await outcomes.stop(guard, open ?? [])
    await refresh(accountId)
    const edits = before.flatMap(({ id, playlistId }) => {
      const isAsSwitched = screens.find({ accountId, id })?.playlistId === to
      const canReturn =
        playlistId !== undefined && playlistName(db, accountId, playlistId) !== undefined
      return isAsSwitched && canReturn ? [{ accountId, id, change: { playlistId } }] : []
    })
    function record() {
      guardLog.close(guard, zone)
      const count = `${edits.length} of ${plural(before.length, 'screen')}`
      guardLog.add(guard, 'undone', `Putting back what ${count} played, until the next slot.`)
    }
    if (edits.length === 0) db.durably(record)
    else bulk.startEdits(`${guard.name}: undo a switch`, edits, { alongside: record })
  }

  return { check, undo }
}
