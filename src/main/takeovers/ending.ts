import type { ScreenChange } from '../../shared/contract/screens.ts'
import { PlacardError } from '../../shared/errors.ts'
import type { TakeoverParts } from './context.ts'
import type { StoredTakeover, TakeoverStore } from './store.ts'

/** Puts a takeover's screens back to what is due by now. */
export function createEnding(parts: TakeoverParts, store: TakeoverStore) {
  const { scheduler, platform, bulk, timetable } = parts

  /** The playlists that its screens played before, and that VERSE no longer has. */
  async function archivedSince({ accountId, id }: StoredTakeover): Promise<Set<string>> {
    const played = new Set(
      bulk.rows(id).flatMap((row) => (row.kind === 'screens' && row.before.playlistId) || []),
    )
    const unlisted = () =>
      [...played].filter((each) => !platform.playlists.find({ accountId, id: each }))
    if (unlisted().length === 0 || !parts.accounts.get(accountId).surfaces.includes('playlists'))
      return new Set()
    try {
      await scheduler.runNow(accountId, ['playlists'])
    } catch (error) {
      if (!(error instanceof PlacardError)) throw error
    }
    return new Set(unlisted())
  }

  /** By screen, the start of the last dated change of playlist that has been kept waiting. */
  function heldStarts(accountId: string): Map<string, number> {
    const now = parts.clock.now()
    const due = bulk
      .upcoming({ accountId })
      .flatMap(({ rows }) => rows)
      .filter((row) => row.kind === 'screens' && row.after.playlistId !== undefined)
      .filter(
        ({ hasStarted, startAt, revertAt }) =>
          !hasStarted && startAt <= now && (revertAt ?? Infinity) > now,
      )
      .toSorted((a, b) => a.startAt - b.startAt)
    return new Map(due.map(({ id, startAt }) => [id, startAt]))
  }

  function putBack({ accountId, id }: StoredTakeover, archived: Set<string>) {
    const others = store.active(accountId).filter((each) => each.id !== id)
    const stillTaken = new Set(others.flatMap((each) => bulk.rows(each.id).map((row) => row.id)))
    const slots = timetable.slotsNow(accountId)
    const starts = heldStarts(accountId)
    const lastAsked = store.lastAsked(id)
    const given = new Set<string>()

    function dueOn(screenId: string, before: ScreenChange): ScreenChange {
      // Where VERSE never showed a playlist, the venue's default is better than the takeover's.
      const { playlistId = null, adRatio } = { ...lastAsked[screenId], ...before }
      const isKnown =
        before.playlistId !== undefined || lastAsked[screenId]?.playlistId !== undefined
      const isArchived = playlistId !== null && archived.has(playlistId)
      const slot = stillTaken.has(screenId) ? undefined : slots.get(screenId)
      const ratio = adRatio === undefined ? {} : { adRatio }
      if (!slot || (slot.isGiven && isKnown && !isArchived))
        return { ...ratio, playlistId: isArchived ? null : playlistId }
      // A dated change from before the slot began still runs now, so the schedule must follow it.
      if ((starts.get(screenId) ?? Infinity) >= slot.since) given.add(screenId)
      return { ...ratio, playlistId: slot.playlistId }
    }

    bulk.putBack(id, {
      instead: (row) => (row.kind === 'screens' ? dueOn(row.id, row.before) : undefined),
      alongside(putBackId) {
        timetable.markGiven(accountId, given)
        store.end(id, putBackId ?? null)
      },
    })
  }

  async function retry(putBackId: string) {
    const job = bulk.progress(putBackId)
    for (const state of ['failed', 'cancelled'] as const)
      if (job?.[state]) await bulk.handlers['bulk.retry']({ id: putBackId, state })
  }

  return async function end(id: string) {
    const takeover = store.get(id)
    if (takeover.putBackId) return retry(takeover.putBackId)
    const archived = await archivedSince(takeover)
    // It may have been ended during that read.
    if (store.get(id).endedAt === null) putBack(takeover, archived)
  }
}
