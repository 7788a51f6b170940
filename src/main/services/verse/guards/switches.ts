import type { Ref } from '../../../../shared/contract/common.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import { plural } from '../../../../shared/plural.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import { SCREEN_FIELDS } from '../assumptions.ts'
import type { Bulk } from '../../../bulk/bulk.ts'
import type { ScreenDoc } from '../screens/wire.ts'
import type { VerseParts } from '../surface.ts'
import { byZone, coverage, type CoveredVenue, playlistName, type Schedule } from './coverage.ts'
import type { GuardLog, SwitchUndo } from './log.ts'
import { tokenObstacle } from './obstacle.ts'
import type { GuardStore } from './store.ts'
import { type DueSlot, slotAt } from './week.ts'
import { changesSince } from './witness.ts'

interface Needs {
  store: GuardStore<Schedule>
  log: GuardLog
  screens: Mirror<ScreenDoc>
  bulk: Bulk
}

interface Due {
  zone: string
  slot: DueSlot
  venues: CoveredVenue[]
}

/** Applies the slot now due, once for each boundary, and undoes that. */
export function createSwitches(parts: VerseParts, { store, log, screens, bulk }: Needs) {
  const { db, clock, accounts, scheduler } = parts

  async function refresh(accountId: string) {
    await scheduler.runNow(accountId, ['screens', 'playlists'])
    const obstacle = tokenObstacle(accounts.get(accountId), ['screens', 'playlists'])
    if (obstacle) throw new PlacardError('forbidden', obstacle)
  }

  function dueNow(ref: Ref): Due[] {
    const schedule = store.get(ref)
    if (!schedule.enabled) return []
    return byZone(coverage(db, schedule, store.all(ref.accountId))).flatMap(([zone, all]) => {
      const slot = slotAt(schedule.slots, zone, clock.now())
      const venues = all.filter(({ id }) => schedule.applied[id] !== slot.boundary)
      return venues.length > 0 ? [{ zone, slot, venues }] : []
    })
  }

  /** `changed` holds the screens whose playlist somebody set after the slot began. */
  function apply(schedule: Schedule, { zone, slot, venues }: Due, changed: Set<string | null>) {
    const { accountId } = schedule
    const { playlistId, boundary } = slot
    const applied = { ...schedule.applied }
    for (const { id } of venues) applied[id] = boundary
    const which = `the ${boundary.slice(11)} slot (${zone})`
    const name = playlistName(db, accountId, playlistId)

    // Switching a schedule on is itself a person's latest word, so it spares no screen.
    const differing = venues.flatMap((venue) =>
      venue.screenIds
        .map((id) => ({ id, playlistId: screens.get({ accountId, id }).playlistId }))
        .filter((screen) => screen.playlistId !== playlistId)
        .map((screen) => ({
          screen,
          isSpared: Object.hasOwn(schedule.applied, venue.id) && changed.has(screen.id),
        })),
    )
    const before = differing.filter(({ isSpared }) => !isSpared).map(({ screen }) => screen)
    const spared = differing.length - before.length

    function record() {
      store.update(schedule, { applied })
      log.close(schedule, zone)
      if (name === undefined)
        log.add(schedule, 'problem', `Skipped ${which}: its playlist has been deleted.`)
      else if (spared > 0)
        log.add(schedule, 'left', `Left ${plural(spared, 'screen')} changed since ${which} began.`)
    }

    if (name === undefined || before.length === 0) return db.durably(record)
    bulk.startEdits(
      `${schedule.name}: switch to ${name}`,
      before.map(({ id }) => ({ accountId, id, change: { playlistId } })),
      {
        expiresAt: slot.until,
        alongside(jobId) {
          record()
          const message = `Switching ${plural(before.length, 'screen')} to “${name}” for ${which}.`
          const undo = { kind: 'switch', zone, jobId, to: playlistId, before } as const
          log.add(schedule, 'switched', message, undo)
        },
      },
    )
  }

  async function check(ref: Ref) {
    const expected = dueNow(ref)
    if (expected.length === 0) return
    await refresh(ref.accountId)
    const since = Math.min(...expected.map(({ slot }) => slot.since))
    const question = { entityType: 'screen', field: SCREEN_FIELDS.playlistId, since } as const
    const isFirst = Object.keys(store.get(ref).applied).length === 0
    const changes = (isFirst ? null : await changesSince(parts, ref.accountId, question)) ?? []
    for (const due of dueNow(ref)) {
      // A boundary that passed while VERSE was being read, as in a sleep, needs a reading of its own.
      const isExpected = ({ zone, slot }: Due) =>
        zone === due.zone && slot.boundary === due.slot.boundary
      if (!expected.some(isExpected)) continue
      const changed = changes
        .filter(({ at, actorType }) => actorType !== 'system' && Date.parse(at) >= due.slot.since)
        .map(({ entityId }) => entityId)
      apply(store.get(ref), due, new Set(changed))
    }
  }

  async function undo(guard: Ref & { name: string }, { zone, jobId, to, before }: SwitchUndo) {
    const { accountId } = guard
    await bulk.stop(jobId)
    await refresh(accountId)
    const edits = before.flatMap(({ id, playlistId }) => {
      const isAsSwitched = screens.find({ accountId, id })?.playlistId === to
      const canReturn =
        playlistId !== undefined && playlistName(db, accountId, playlistId) !== undefined
      return isAsSwitched && canReturn ? [{ accountId, id, change: { playlistId } }] : []
    })
    function record() {
      log.close(guard, zone)
      const count = `${edits.length} of ${plural(before.length, 'screen')}`
      log.add(guard, 'undone', `Putting back what ${count} played, until the next slot.`)
    }
    if (edits.length === 0) db.durably(record)
    else bulk.startEdits(`${guard.name}: undo a switch`, edits, { alongside: record })
  }

  return { check, undo }
}
