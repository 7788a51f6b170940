import type { z } from 'zod'
import { hasCode, PlacardError } from '../../../../shared/errors.ts'
import { MINUTE, toInstant } from '../../../../shared/time.ts'
import { readRows } from '../../../net/tolerant.ts'
import { createSnapshots } from '../../../store/snapshots.ts'
import { AUDIT_FILTERS, CURSOR_PARAMETER, PAGE_SIZE } from '../assumptions.ts'
import { listReply } from '../client.ts'
import type { VerseParts } from '../surface.ts'
import type { Entries } from './entries.ts'
import { wireEntry } from './wire.ts'

/** An entry may appear after later ones have, so each pass reads back this far again. */
const OVERLAP_MS = 10 * MINUTE

interface Position {
  cursor?: string
  to?: string
}

interface Progress {
  /** Everything up to this time has been read. */
  through: number | null
  /** A pass that has not ended. It is stored with each page, so it resumes after a restart. */
  pass?: { startedAt: number; newest: number | null; next: Position }
}

/** Where the next page is, if there is one. `times` are those of this page's entries. */
function after(page: z.infer<typeof listReply>, times: number[], since: number, here: Position) {
  const [first, last] = [times[0], times.at(-1)]
  // In case the time filter is ignored: a list that runs backwards has nothing new past here.
  const isPast = first !== undefined && last !== undefined && first > last && last < since
  if (isPast || page.has_more === false) return undefined
  if (page.next_cursor) return { to: here.to, cursor: page.next_cursor }
  // The documented reply has no cursor, so a full page without one is continued by time.
  const isFull = page.next_cursor === undefined && page.data.length >= PAGE_SIZE
  if (last === undefined || !(page.has_more || isFull)) return undefined
  return { to: toInstant(Math.min(...times) + 1) }
}

/** Yields, after each page, what could not be read in it. */
export function createAuditSync(parts: VerseParts, entries: Entries) {
  const { db, clock, verse } = parts
  const saved = createSnapshots<Progress>(parts, 'audit-progress')

  async function* readPass(accountId: string, signal: AbortSignal) {
    const ref = { accountId, id: 'log' }
    const { through, pass }: Progress = saved.get(ref) ?? { through: null }
    const since = through === null ? -Infinity : through - OVERLAP_MS
    const startedAt = pass?.startedAt ?? clock.now()
    const visited = new Set<string>()
    let newest = pass?.newest ?? through
    let position: Position | undefined = pass?.next ?? {}

    while (position) {
      const query = {
        limit: String(PAGE_SIZE),
        [AUDIT_FILTERS.from]: through === null ? undefined : toInstant(since),
        [AUDIT_FILTERS.to]: position.to,
        [CURSOR_PARAMETER]: position.cursor,
      }
      if (visited.has(JSON.stringify(query))) {
        saved.put(ref, { through })
        const message = 'VERSE’s audit log does not page as Placard expects, so only part was read.'
        throw new PlacardError('bad_reply', message)
      }
      visited.add(JSON.stringify(query))
      const page = await verse
        .read(accountId, { path: '/audit', query, signal, lane: 'history' }, listReply)
        .catch((error: unknown) => {
          // A stored cursor may have expired. The pass begins again, and keeps what it has read.
          if (hasCode(error, 'service_rejected', 'not_found')) saved.put(ref, { through })
          throw error
        })
      const { docs, skipped } = readRows(page.data, wireEntry)
      const times = docs.map(({ at }) => Date.parse(at))
      // An entry dated in the future must not hide those that come before it.
      if (times.length > 0) newest = Math.min(startedAt, Math.max(newest ?? 0, ...times))
      const next: Position | undefined = after(page, times, since, position)
      const progress = next ? { through, pass: { startedAt, newest, next } } : { through: newest }
      db.transaction(() => {
        entries.add(accountId, docs.toReversed())
        saved.put(ref, progress)
      })
      position = next
      yield skipped.map(({ id, reason }) => `audit entry ${id ?? 'with no id'} (${reason})`)
    }
  }

  return async function* (accountId: string, signal: AbortSignal) {
    // A resumed pass ends at the moment when it began, so another follows it.
    if (saved.get({ accountId, id: 'log' })?.pass) yield* readPass(accountId, signal)
    yield* readPass(accountId, signal)
  }
}
