import { z } from 'zod'
import type { Page } from '../../../shared/contract/common.ts'
import {
  board as boardSchema,
  type OreBoard,
  type OreRound,
  type OreWinner,
  type SeenRound,
} from '../../../shared/contract/ore.ts'
import { MINUTE, toInstant } from '../../../shared/time.ts'
import { selectPage } from '../../store/select-page.ts'
import { createSnapshots } from '../../store/snapshots.ts'
import { stored } from '../../store/stored.ts'
import { EMPTY_BOARD, type News, withNews } from './board.ts'
import type { Parts } from './parts.ts'

const storedBoard = stored('ORE board', z.object({ board: boardSchema }))

const ROUNDS_KEPT = 1000
const SAVE_EVERY_MS = MINUTE

interface Live {
  board: OreBoard
  savedAt: number
  /** Seen since the last save, by round. */
  rounds: Map<string, OreRound>
  winners: Map<string, number>
}

interface RoundRow {
  id: number
  seen_at: number
  deployed: string | null
  miners: number | null
  winning_square: number | null
}

/**
 * The board changes with every poll, so it is served from memory. It is saved when a round begins
 * or is won, when a part first arrives, otherwise once a minute, and on closing.
 */
export function createOreStore(parts: Parts, onSave: (board: OreBoard) => void) {
  const { db, clock, changes, accounts, closing, log } = parts
  const saved = createSnapshots(parts, 'ore-board', { shape: storedBoard })
  const lives = new Map<string, Live>()

  function liveOf(accountId: string): Live {
    const live = lives.get(accountId) ?? {
      board: saved.get({ accountId, id: 'board' })?.board ?? EMPTY_BOARD,
      savedAt: -Infinity,
      rounds: new Map(),
      winners: new Map(),
    }
    lives.set(accountId, live)
    return live
  }

  function save(accountId: string, live: Live) {
    db.transaction(() => {
      saved.put({ accountId, id: 'board' }, { board: live.board })
      for (const id of new Set([...live.rounds.keys(), ...live.winners.keys()])) {
        const round = live.rounds.get(id)
        db.run(
          `INSERT INTO ore_rounds VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
             deployed = coalesce(excluded.deployed, deployed),
             miners = coalesce(excluded.miners, miners),
             winning_square = coalesce(excluded.winning_square, winning_square)`,
          accountId,
          Number(id),
          Math.round(clock.now()),
          round?.deployed.amount ?? null,
          round?.miners ?? null,
          live.winners.get(id) ?? null,
        )
      }
      db.run(
        `DELETE FROM ore_rounds WHERE account_id = ? AND id <=
           (SELECT id FROM ore_rounds WHERE account_id = ? ORDER BY id DESC LIMIT 1 OFFSET ?)`,
        accountId,
        accountId,
        ROUNDS_KEPT,
      )
      onSave(live.board)
    })
    live.savedAt = clock.now()
    live.rounds.clear()
    live.winners.clear()
  }

  closing.addEventListener('abort', () => {
    for (const { id } of accounts.list('ore')) {
      const live = lives.get(id)
      try {
        if (live) save(id, live)
      } catch (error) {
        // Thrown from a listener, it would end the process before the rest had closed.
        log.warn('The ORE board could not be saved', { error })
      }
    }
  })

  return {
    board: (accountId: string) => liveOf(accountId).board,

    put(accountId: string, news: News, seen?: { rounds: OreRound[]; winners: OreWinner[] }) {
      const live = liveOf(accountId)
      const before = milestone(live.board)
      live.board = withNews(live.board, news, clock.now())
      for (const round of seen?.rounds ?? []) live.rounds.set(round.id, round)
      for (const { roundId, square } of seen?.winners ?? []) live.winners.set(roundId, square)
      const isDue = Math.abs(clock.now() - live.savedAt) >= SAVE_EVERY_MS
      if (isDue || milestone(live.board) !== before) save(accountId, live)
      changes.announce('ore')
    },

    rounds(input: { accountId: string; offset: number; limit: number }): Page<SeenRound> {
      const { total, rows } = selectPage<RoundRow>(db, {
        ...input,
        select: '*',
        from: 'ore_rounds',
        filters: [['account_id = ?', input.accountId]],
        orderBy: 'id DESC',
      })
      const current = liveOf(input.accountId).board.round?.value
      return { total, rows: rows.map((row) => toSeenRound(row, current)) }
    },
  }
}

const milestone = (board: OreBoard) =>
  [board.round?.value.id, board.winner?.value.roundId, ...Object.values(board).map(Boolean)].join()

function toSeenRound(row: RoundRow, current: OreRound | undefined): SeenRound {
  const id = String(row.id)
  const live = current?.id === id ? current : undefined
  return {
    id,
    seenAt: toInstant(row.seen_at),
    deployed:
      live?.deployed ?? (row.deployed === null ? null : { amount: row.deployed, currency: 'SOL' }),
    miners: live?.miners ?? row.miners,
    winningSquare: row.winning_square,
  }
}
