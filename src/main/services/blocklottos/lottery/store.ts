import { z } from 'zod'
import { type Page, pageOf } from '../../../../shared/contract/common.ts'
import {
  type Draw,
  draw as drawSchema,
  jackpot,
  nextDraw,
  type Prize,
  prize as prizeSchema,
  type Ticket,
} from '../../../../shared/contract/lottery.ts'
import { selectPage } from '../../../store/select-page.ts'
import { putRow } from '../../../store/put-row.ts'
import { createSnapshots } from '../../../store/snapshots.ts'
import { stored } from '../../../store/stored.ts'
import { DRAW_INTERVAL_MS } from '../assumptions.ts'
import type { Parts } from '../parts.ts'
import { drawOf, numbersToAsk, type TicketDraw } from './draws.ts'
import type { Owed } from './wire.ts'

interface Holder {
  accountId: string
  wallet: string
}

interface Bought {
  paymentId: string
  numbers: number[]
  draw: number | null
  /** Only a ticket stored after this one can be it. Without it, the time of the quote decides. */
  lastTicket: number | undefined
  quotedAt: number
  /** When it was quoted, by Block Lottos' clock. A quote does not outlast its draw. */
  boughtAt: number | null
}

interface Paging {
  accountId: string
  offset: number
  limit: number
}

interface TicketRow {
  id: number
  wallet: string
  draw: number | null
  numbers: string
  listed_at: number | null
  payment_id: string | null
  bought_at: number | null
}

const SAME_TICKET = 'account_id = ? AND wallet = ? AND numbers = ?'

const storedDraw = stored('lottery draw', drawSchema)
const storedNumbers = stored('lottery ticket', z.array(z.int()))

const placeOf = (row: TicketRow): TicketDraw => ({
  draw: row.draw,
  openAt: row.listed_at ?? row.bought_at,
})

export type LotteryStore = ReturnType<typeof createLotteryStore>

/** The service lists only the open draw's tickets, so every one seen is kept for its result. */
export function createLotteryStore(parts: Parts) {
  const { db, clock, changes, wallets } = parts

  function kept<Value>(kind: string, schema: z.ZodType<Value>) {
    const shape = stored<z.ZodType<{ value: Value }>>('lottery figure', z.object({ value: schema }))
    const snapshots = createSnapshots(parts, kind, { shape })
    return {
      get: (accountId: string, id = 'polygon') => snapshots.get({ accountId, id })?.value ?? null,
      /** NaN if it was never read. */
      age: (accountId: string) =>
        clock.now() - Date.parse(snapshots.get({ accountId, id: 'polygon' })?.fetchedAt ?? ''),
      put(accountId: string, value: Value, id = 'polygon') {
        if (snapshots.put({ accountId, id }, { value })) changes.announce('lottery')
      },
    }
  }
  const owed = kept('lottery-prize', prizeSchema.omit({ wallet: true }).nullable())

  function write(work: () => void) {
    const before = db.changeCount()
    db.transaction(work)
    if (db.changeCount() > before) changes.announce('lottery')
  }

  const insertTicket = (...values: (string | number | null)[]) =>
    db.run('INSERT INTO lottery_tickets VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)', ...values)

  /** There is one a week, so all of them are few. Newest first. */
  const drawsOf = (accountId: string) =>
    db
      .all<{ doc: string }>(
        'SELECT doc FROM lottery_draws WHERE account_id = ? ORDER BY number DESC',
        accountId,
      )
      .flatMap(({ doc }) => storedDraw.read(db, doc) ?? [])

  return {
    jackpot: kept('lottery-jackpot', jackpot),
    nextDraw: kept('lottery-next-draw', nextDraw),
    cutoff: kept('lottery-cutoff', z.boolean()),

    putPrize: ({ accountId, wallet }: Holder, prize: Owed | null) =>
      owed.put(accountId, prize, wallet),
    prizes: (accountId: string): Prize[] =>
      wallets.list().flatMap(({ address: wallet }) => {
        const prize = owed.get(accountId, wallet)
        return prize ? [{ ...prize, wallet }] : []
      }),

    putDraws: (accountId: string, draws: Draw[]) =>
      write(() => {
        for (const draw of draws) {
          const doc = JSON.stringify(draw)
          putRow(db, 'lottery_draws', { account_id: accountId, number: draw.number, doc })
        }
      }),

    /** The numbers to ask for, to learn the results of past draws that have a ticket here. */
    lackingResults(accountId: string) {
      const draws = drawsOf(accountId)
      return db
        .all<TicketRow>('SELECT * FROM lottery_tickets WHERE account_id = ?', accountId)
        .flatMap((row) => numbersToAsk(placeOf(row), draws))
    },

    /**
     * Tickets have no ids, and a wallet may hold the same numbers twice, so they are counted. `now`
     * is by Block Lottos' clock.
     */
    putListed: ({ accountId, wallet }: Holder, draw: number, tickets: number[][], now: number) =>
      write(() => {
        const listedAt = Math.round(now)
        const draws = drawsOf(accountId)
        // One that was bought here has the next draw's number, which may be in the other numbering.
        const isInDraw = (row: TicketRow) =>
          row.listed_at === null && row.bought_at !== null
            ? now - row.bought_at < DRAW_INTERVAL_MS && !drawOf(placeOf(row), draws)
            : (row.draw ?? draw) === draw
        for (const [numbers, listed] of Map.groupBy(tickets, (each) => JSON.stringify(each))) {
          const held = db
            .all<TicketRow>(
              `SELECT * FROM lottery_tickets WHERE ${SAME_TICKET} ORDER BY listed_at IS NULL, id DESC`,
              accountId,
              wallet,
              numbers,
            )
            .filter(isInDraw)
          for (const index of listed.keys()) {
            const row = held[index]
            if (!row) insertTicket(accountId, wallet, draw, numbers, listedAt, null, null)
            else if (row.listed_at === null) {
              const sql = 'UPDATE lottery_tickets SET draw = ?, listed_at = ? WHERE id = ?'
              db.run(sql, draw, listedAt, row.id)
            }
          }
        }
      }),

    /** The draws that a wallet's tickets won, the latest first, each with how many did. */
    wins({ accountId, wallet }: Holder) {
      const draws = drawsOf(accountId)
      const held = db.all<TicketRow>(
        'SELECT * FROM lottery_tickets WHERE account_id = ? AND wallet = ?',
        accountId,
        wallet,
      )
      return draws.flatMap((draw) => {
        const numbers = JSON.stringify(draw.numbers)
        const won = held.filter(
          (row) => row.numbers === numbers && drawOf(placeOf(row), draws) === draw,
        )
        // A prize may name its draw by the tickets' number, and not by the history's.
        return won[0] ? [{ draw, tickets: won.length, listedAs: won[0].draw }] : []
      })
    },

    lastTicket: () =>
      db.get<{ id: number | null }>('SELECT max(id) id FROM lottery_tickets')?.id ?? 0,

    /** The service may list a ticket before its payment has all its confirmations. */
    putBought: ({ accountId, wallet }: Holder, bought: Bought) =>
      write(() => {
        const numbers = JSON.stringify(bought.numbers)
        const claimed = db.run(
          `UPDATE lottery_tickets SET payment_id = ? WHERE id = (SELECT max(id) FROM lottery_tickets
             WHERE ${SAME_TICKET} AND payment_id IS NULL AND coalesce(id > ?, listed_at >= ?))`,
          bought.paymentId,
          accountId,
          wallet,
          numbers,
          bought.lastTicket ?? null,
          bought.quotedAt,
        )
        if (claimed === 0)
          insertTicket(
            accountId,
            wallet,
            bought.draw,
            numbers,
            null,
            bought.paymentId,
            bought.boughtAt,
          )
      }),

    draws: ({ accountId, ...paging }: Paging): Page<Draw> => pageOf(drawsOf(accountId), paging),

    tickets({ accountId, wallet, ...paging }: Paging & { wallet?: string }): Page<Ticket> {
      const { total, rows } = selectPage<TicketRow>(db, {
        ...paging,
        select: '*',
        from: 'lottery_tickets',
        filters: [
          ['account_id = ?', accountId],
          ['wallet = ? COLLATE NOCASE', wallet],
        ],
        orderBy: 'id DESC',
      })
      const draws = drawsOf(accountId)
      return { total, rows: rows.map((row) => toTicket(row, drawOf(placeOf(row), draws))) }
    },
  }
}

function toTicket(row: TicketRow, result: Draw | undefined): Ticket {
  const numbers = storedNumbers.parse(row.numbers)
  return {
    wallet: row.wallet,
    draw: result?.number ?? row.draw,
    numbers,
    matches: result ? numbers.filter((each) => result.numbers.includes(each)) : null,
    listed: row.listed_at !== null,
    paymentId: row.payment_id,
  }
}
