import type { CalendarEntry, calendarMethods } from '../../shared/contract/calendar.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import { plural } from '../../shared/plural.ts'
import { DAY, toInstant } from '../../shared/time.ts'
import type { ChangeService } from '../changes/changes.ts'
import { playlistName } from '../guards/schedules/coverage.ts'
import type { ScheduleZone, Timetable } from '../guards/schedules/timetable.ts'
import { slotsBetween } from '../guards/schedules/week.ts'
import type { Parts } from '../parts.ts'
import { type Claim, clashingClaims, overridingSwitch } from './clashes.ts'

/** Every slot of a schedule comes round within this. */
const CYCLE_MS = 8 * DAY

const NOUNS = { screens: 'screen', playlists: 'playlist', campaigns: 'campaign' }

interface CalendarParts extends Pick<Parts, 'db' | 'clock'> {
  bulk: Pick<ChangeService, 'upcoming'>
  timetable: Pick<Timetable, 'zones'>
}

interface Row extends Claim {
  title: string
  noun: string
  hasStarted: boolean
}

const switchKey = ({ id, zone }: ScheduleZone, since: number) => `${id} ${zone} ${since}`

/** `2 screens and 1 playlist`. */
const countOf = (rows: Row[]) =>
  [...Map.groupBy(rows, ({ noun }) => noun)]
    .map(([noun, { length }]) => plural(length, noun))
    .join(' and ')

/** A sentence for each distinct ending, which names the rows that it is true of. */
const sentences = (found: { row: Row; ending: string }[] = []) =>
  [...Map.groupBy(found, ({ ending }) => ending)].map(
    ([ending, group]) => `On ${countOf([...new Set(group.map(({ row }) => row))])}, ${ending}`,
  )

/** Dated changes and weekly schedules as one list in order of time. It only reads. */
export function calendarHandlers(parts: CalendarParts): Handlers<typeof calendarMethods> {
  const { db, clock, bulk, timetable } = parts

  const rowsOf = (accountId: string | undefined): Row[] =>
    bulk.upcoming({ accountId }).flatMap(({ id, title, rows }) =>
      rows.map((row) => ({
        changeId: id,
        title,
        target: `${row.kind} ${row.accountId} ${row.id}`,
        noun: NOUNS[row.kind],
        values: row.after,
        from: row.startAt,
        until: row.revertAt,
        hasStarted: row.hasStarted,
      })),
    )

  /** A slot whose playlist has been deleted is skipped, so it is no switch. */
  const switchesOf = ({ accountId, slots, zone }: ScheduleZone, from: number, to: number) =>
    slotsBetween(slots, zone, from, to).flatMap((slot) => {
      const name = playlistName(db, accountId, slot.playlistId)
      return name === undefined ? [] : { ...slot, name }
    })

  /** The rows whose playlist a schedule will replace, each with that switch. */
  function overriddenRows(rows: Row[], zones: ScheduleZone[], now: number) {
    return zones.flatMap((zone) => {
      const covered = new Set(zone.screenIds.map((id) => `screens ${zone.accountId} ${id}`))
      const affected = rows.filter(({ target }) => covered.has(target))
      return [...Map.groupBy(affected, ({ from }) => Math.max(from, now))].flatMap(
        ([from, group]) => {
          const switches = switchesOf(zone, from, from + CYCLE_MS)
          return group.flatMap((row) => {
            const by = overridingSwitch(row, switches)
            return by ? { row, zone, key: switchKey(zone, by.since), name: by.name } : []
          })
        },
      )
    })
  }

  return {
    'calendar.list'({ accountId, ...range }) {
      const now = clock.now()
      const [from, to] = [Date.parse(range.from), Date.parse(range.to)]
      const rows = rowsOf(accountId)
      const zones = timetable.zones(accountId)
      const overridden = overriddenRows(rows, zones, now)
      const byRow = Map.groupBy(
        [
          ...clashingClaims(rows).map(([row, other]) => ({
            row,
            ending: `“${other.title}” sets the same thing at the same time. The later start wins.`,
          })),
          ...overridden.map(({ row, zone, name }) => ({
            row,
            ending: `the schedule “${zone.name}” will replace its playlist with “${name}”.`,
          })),
        ],
        ({ row }) => row,
      )
      const bySwitch = Map.groupBy(
        overridden.map(({ row, key }) => ({ row, key, ending: `it cuts “${row.title}” short.` })),
        ({ key }) => key,
      )

      // What is overdue, because it has halted or a takeover holds it, is shown as of now.
      const steps = rows.flatMap((row) => [
        ...(row.hasStarted ? [] : [{ kind: 'start' as const, at: Math.max(row.from, now), row }]),
        ...(row.until ? [{ kind: 'put_back' as const, at: Math.max(row.until, now), row }] : []),
      ])
      const shown = steps.filter(({ at }) => at >= from && at < to)
      const changes = [
        ...Map.groupBy(shown, ({ kind, at, row }) => `${kind} ${at} ${row.changeId}`).values(),
      ].flatMap((group): CalendarEntry | [] => {
        const [first] = group
        if (!first) return []
        const { kind, at, row } = first
        const own = group.map((step) => step.row)
        // A change shows its clashes on the next thing that it will do.
        const flagged = own.filter(({ hasStarted }) => hasStarted === (kind === 'put_back'))
        return {
          kind,
          id: row.changeId,
          accountId: null,
          at: toInstant(at),
          title: row.title,
          detail: countOf(own),
          clashes: sentences(flagged.flatMap((each) => byRow.get(each) ?? [])),
        }
      })
      const switches = zones.flatMap((zone) =>
        switchesOf(zone, Math.max(from, now), to).map(({ since, name }): CalendarEntry => ({
          kind: 'switch',
          id: zone.id,
          accountId: zone.accountId,
          at: toInstant(since),
          title: zone.name,
          detail: `“${name}” on ${plural(zone.screenIds.length, 'screen')} (${zone.zone})`,
          clashes: sentences(bySwitch.get(switchKey(zone, since))),
        })),
      )
      const nextAt = steps.reduce(
        (least, { at }) => (at >= to ? Math.min(least, at) : least),
        Infinity,
      )
      return {
        rows: [...changes, ...switches].toSorted((a, b) => a.at.localeCompare(b.at)),
        nextAt: nextAt === Infinity ? null : toInstant(nextAt),
      }
    },
  }
}
