import { z } from 'zod'
import type { Ref } from '../../shared/contract/common.ts'
import { PlacardError } from '../../shared/errors.ts'
import type { SqlValue } from '../store/database.ts'
import { stored } from '../store/stored.ts'
import type { TakeoverParts } from './context.ts'

/** By screen, what Placard had last asked of VERSE and VERSE had not shown. */
const lastAsked = z.record(
  z.string(),
  z.object({ playlistId: z.string().nullable(), adRatio: z.number() }).partial(),
)
export type LastAsked = z.infer<typeof lastAsked>
const storedLastAsked = stored('takeover', lastAsked)

export interface StoredTakeover extends Ref {
  name: string
  playlistId: string
  startedAt: number
  endedAt: number | null
  putBackId: string | null
}

export type TakeoverStore = ReturnType<typeof createTakeoverStore>

/** What is stored of a takeover beside the change that carries it, and goes when that does. */
export function createTakeoverStore({ db, clock, changes }: TakeoverParts) {
  const select = (where: string, ...values: SqlValue[]) =>
    db.all<StoredTakeover>(
      `SELECT account_id accountId, id, name, playlist_id playlistId, started_at startedAt,
         ended_at endedAt, put_back_id putBackId
       FROM takeovers WHERE ${where} ORDER BY rowid DESC`,
      ...values,
    )

  function write(sql: string, ...values: SqlValue[]) {
    db.run(sql, ...values)
    changes.announce('takeovers')
  }

  return {
    get(id: string): StoredTakeover {
      const [takeover] = select('id = ?', id)
      if (takeover) return takeover
      throw new PlacardError('not_found', 'There is no such takeover.')
    },
    active: (accountId: string) => select('ended_at IS NULL AND account_id = ?', accountId),
    /** Those that are active, or whose put-back has not reached every screen. */
    unfinished: () =>
      select(`ended_at IS NULL OR EXISTS (SELECT 1 FROM job_steps
        WHERE job_id = put_back_id AND state IN ('scheduled', 'waiting', 'failed', 'cancelled'))`),
    lastAsked: (id: string): LastAsked =>
      storedLastAsked.read(
        db,
        db.get<{ json: string }>('SELECT last_asked json FROM takeovers WHERE id = ?', id)?.json,
      ) ?? {},
    add: (takeover: Ref & { name: string; playlistId: string }, asked: LastAsked) =>
      write(
        'INSERT INTO takeovers VALUES (?, ?, ?, ?, ?, ?, NULL, NULL)',
        takeover.id,
        takeover.accountId,
        takeover.name,
        takeover.playlistId,
        JSON.stringify(asked),
        Math.round(clock.now()),
      ),
    end: (id: string, putBackId: string | null) =>
      write(
        'UPDATE takeovers SET ended_at = ?, put_back_id = ? WHERE id = ?',
        Math.round(clock.now()),
        putBackId,
        id,
      ),
  }
}
