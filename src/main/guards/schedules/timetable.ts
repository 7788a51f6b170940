import type { Ref } from '../../../shared/contract/common.ts'
import type { Slot } from '../../../shared/contract/guards.ts'
import type { GuardParts } from '../context.ts'
import type { GuardStore } from '../store.ts'
import { byZone, coverage, joinedOf, playlistName } from './coverage.ts'
import type { Schedule } from './stored.ts'
import { slotAt } from './week.ts'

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
  /** False where the screen has not been given it, as when a takeover held it. */
  isGiven: boolean
}

export type Timetable = ReturnType<typeof createTimetable>

/** What takeovers and the calendar may know of schedules, and tell them. */
export function createTimetable({ db, serviceNow }: GuardParts, store: GuardStore<Schedule>) {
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
    /** By screen. A slot whose playlist has been deleted is left out. */
    slotsNow(accountId: string): Map<string, ScreenSlot> {
      const slots = new Map<string, ScreenSlot>()
      for (const { schedule, venues, joined } of running(accountId)) {
        for (const [zone, group] of byZone(venues)) {
          const { playlistId, since, boundary } = slotAt(schedule.slots, zone, serviceNow(schedule))
          if (playlistName(db, accountId, playlistId) === undefined) continue
          for (const { id, screenIds } of group) {
            const given = new Set(schedule.applied[id] === boundary ? joined[id] : [])
            for (const each of screenIds)
              slots.set(each, { playlistId, since, isGiven: given.has(each) })
          }
        }
      }
      return slots
    },
    /** A takeover has these screens, so a switch that is still on its way may never reach them. */
    interrupt(accountId: string, screenIds: Set<string>) {
      const switching = store
        .all(accountId)
        .flatMap(({ open }) => open.flatMap(({ before }) => before))
      const lost = new Set(switching.map(({ id }) => id)).intersection(screenIds)
      if (lost.size > 0) mark(accountId, (id, was) => was && !lost.has(id))
    },
    /** Something else is putting these screens on their slot, so the schedule need not. */
    markGiven(accountId: string, screenIds: Set<string>) {
      if (screenIds.size > 0) mark(accountId, (id, was) => was || screenIds.has(id))
    },
  }
}
