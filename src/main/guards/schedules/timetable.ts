import type { Ref } from '../../../shared/contract/common.ts'
import type { Slot } from '../../../shared/contract/guards.ts'
import { SECOND } from '../../../shared/time.ts'
import type { PlaylistDue } from '../../changes/plan.ts'
import type { GuardParts } from '../context.ts'
import type { GuardStore } from '../store.ts'
import { byZone, coverage, joinedOf, playlistName } from './coverage.ts'
import type { Schedule } from './stored.ts'
import { slotAt } from './week.ts'

/** A put-back set for a slot's start must find that slot, though the two clocks differ a little. */
const LOOK_AHEAD_MS = 30 * SECOND

/** A running schedule's screens in one time zone, which all switch together. */
export interface ScheduleZone extends Ref {
  name: string
  zone: string
  slots: Slot[]
  screenIds: string[]
}

/** The slot that a screen's schedule has now. */
export interface ScreenSlot {
  playlistId: string | null
  since: number
  /** Those of all the schedule's slots. */
  playlistIds: (string | null)[]
  /** False where the screen has not been given it, as when a takeover held it. */
  isGiven: boolean
}

export type Timetable = ReturnType<typeof createTimetable>

/** What changes, takeovers and the calendar may know of schedules, and tell them. */
export function createTimetable({ db, bulk, serviceNow }: GuardParts, store: GuardStore<Schedule>) {
  function running(accountId?: string) {
    const all = store.all(accountId)
    return all
      .filter(({ enabled }) => enabled)
      .map((schedule) => {
        const siblings = all.filter((each) => each.accountId === schedule.accountId)
        const venues = coverage(db, schedule, siblings)
        return { schedule, venues, joined: joinedOf(schedule, venues) }
      })
  }

  /** `isGiven` decides for each screen, from whether it counts as given its slot now. */
  function mark(accountId: string, isGiven: (id: string, was: boolean) => boolean) {
    for (const { schedule, venues, joined } of running(accountId)) {
      for (const { id, screenIds } of venues) {
        const given = new Set(joined[id])
        joined[id] = screenIds.filter((each) => isGiven(each, given.has(each)))
      }
      store.record(schedule, { joined })
    }
  }

  /** By screen. A slot whose playlist has been deleted is left out. */
  function slotsAfter(accountId: string, ms: number): Map<string, ScreenSlot> {
    const slots = new Map<string, ScreenSlot>()
    for (const { schedule, venues, joined } of running(accountId)) {
      const playlistIds = schedule.slots.map((slot) => slot.playlistId)
      for (const [zone, group] of byZone(venues)) {
        const { playlistId, since, boundary } = slotAt(
          schedule.slots,
          zone,
          serviceNow(schedule) + ms,
        )
        if (playlistName(db, accountId, playlistId) === undefined) continue
        for (const { id, screenIds } of group) {
          const given = new Set(schedule.applied[id] === boundary ? joined[id] : [])
          for (const each of screenIds)
            slots.set(each, { playlistId, since, playlistIds, isGiven: given.has(each) })
        }
      }
    }
    return slots
  }

  return {
    zones: (accountId?: string): ScheduleZone[] =>
      running(accountId).flatMap(({ schedule, venues }) =>
        byZone(venues).map(([zone, group]) => ({
          accountId: schedule.accountId,
          id: schedule.id,
          name: schedule.name,
          zone,
          slots: schedule.slots,
          screenIds: group.flatMap(({ screenIds }) => screenIds),
        })),
      ),
    slotsNow: (accountId: string) => slotsAfter(accountId, 0),
    /** A screen returns to its slot, unless it was on a playlist chosen by hand within that slot. */
    playlistsDue(accountId: string): PlaylistDue {
      const slots = slotsAfter(accountId, LOOK_AHEAD_MS)
      return (screenId, { playlistId, at }) => {
        const slot = slots.get(screenId)
        if (!slot) return playlistId
        const wasScheduled = playlistId === undefined || slot.playlistIds.includes(playlistId)
        return wasScheduled || slot.since >= at ? slot.playlistId : playlistId
      }
    },
    /** A takeover has these screens, so a switch that is still on its way may never reach them. */
    interrupt(accountId: string, screenIds: Set<string>) {
      const switching = store
        .all(accountId)
        .flatMap(({ open }) => open.flatMap(({ jobId }) => bulk.rows(jobId)))
        .filter(({ state }) => state === 'waiting' || state === 'failed')
      const lost = new Set(switching.map(({ id }) => id)).intersection(screenIds)
      if (lost.size > 0) mark(accountId, (id, was) => was && !lost.has(id))
    },
    /** Something else is putting these screens on their slot, so the schedule need not. */
    markGiven(accountId: string, screenIds: Set<string>) {
      if (screenIds.size > 0) mark(accountId, (id, was) => was || screenIds.has(id))
    },
  }
}
