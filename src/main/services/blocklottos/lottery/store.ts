import type { Page } from '../../../../shared/contract/common.ts'
import {
  type Draw,
  draw as drawSchema,
  type Jackpot,
  type NextDraw,
  type Prize,
  type Ticket,
} from '../../../../shared/contract/lottery.ts'
import type { Parts } from '../../../parts.ts'
import { selectPage } from '../../../store/select-page.ts'
import { putRow } from '../../../store/put-row.ts'
import { createSnapshots } from '../../../store/snapshots.ts'
import { stored } from '../../../store/stored.ts'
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
}

interface Paging {
  accountId: string
  offset: number
  limit: number
}

interface TicketRow {
  wallet: string
  draw: number | null
  numbers: string
  listed_at: number | null
  payment_id: string | null
  drawn: string | null
}

const storedDraw = stored('lottery draw', drawSchema)

const SAME_TICKET = 'account_id = ? AND wallet = ? AND numbers = ?'
const WITH_RESULTS = `lottery_tickets t
  LEFT JOIN lottery_draws d ON d.account_id = t.account_id AND d.number = t.draw`

export type LotteryStore = ReturnType<typeof createLotteryStore>

/** The service lists only the open draw's tickets, so every one seen is kept for its result. */
export function createLotteryStore(parts: Parts) {
  const { db, clock, changes, wallets } = parts
  const now = () => Math.round(clock.now())

  function kept<Value>(kind: string) {
    const snapshots = createSnapshots<{ value: Value }>(parts, kind)
    return {
      get: (accountId: string, id = 'polygon') => snapshots.get({ accountId, id })?.value ?? null,
      put(accountId: string, value: Value, id = 'polygon') {
        if (snapshots.put({ accountId, id }, { value })) changes.announce('lottery')
      },
    }
  }
  const owed = kept<Owed | null>('lottery-prize')

  function write(work: () => void) {
    const before = db.changeCount()
    db.transaction(work)
    if (db.changeCount() > before) changes.announce('lottery')
  }

  const insertTicket = (...values: (string | number | null)[]) =>
    db.run('INSERT INTO lottery_tickets VALUES (NULL, ?, ?, ?, ?, ?, ?)', ...values)

  return {
    jackpot: kept<Jackpot>('lottery-jackpot'),
    nextDraw: kept<NextDraw>('lottery-next-draw'),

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

    /** The past draws that have a ticket here and no result. */
    lackingResults: (accountId: string) =>
      db
        .all<{ draw: number }>(
          `SELECT DISTINCT t.draw FROM ${WITH_RESULTS} WHERE t.account_id = ? AND d.number IS NULL
             AND t.draw < (SELECT max(number) FROM lottery_draws WHERE account_id = t.account_id)`,
          accountId,
        )
        .map((row) => row.draw),

    /** Tickets have no ids, and a wallet may hold the same numbers twice, so they are counted. */
    putListed: ({ accountId, wallet }: Holder, draw: number, tickets: number[][]) =>
      write(() => {
        for (const [numbers, listed] of Map.groupBy(tickets, (each) => JSON.stringify(each))) {
          const held = db.all<{ id: number; listed_at: number | null }>(
            `SELECT id, listed_at FROM lottery_tickets
             WHERE ${SAME_TICKET} AND coalesce(draw, ?) = ? ORDER BY listed_at IS NULL, id`,
            accountId,
            wallet,
            numbers,
            draw,
            draw,
          )
          for (const index of listed.keys()) {
            const row = held[index]
            if (!row) insertTicket(accountId, wallet, draw, numbers, now(), null)
            else if (row.listed_at === null) {
              db.run(
                'UPDATE lottery_tickets SET draw = ?, listed_at = ? WHERE id = ?',
                draw,
                now(),
                row.id,
              )
            }
          }
        }
      }),

    /** The draws that a wallet's tickets won, the latest first, each with how many did. */
    wins: ({ accountId, wallet }: Holder) =>
      db
        .all<{ doc: string; tickets: number }>(
          `SELECT d.doc, count(*) tickets FROM ${WITH_RESULTS}
           WHERE t.account_id = ? AND t.wallet = ? AND t.numbers = d.doc -> 'numbers'
           GROUP BY t.draw ORDER BY t.draw DESC`,
          accountId,
          wallet,
        )
        .map(({ doc, tickets }) => ({ draw: storedDraw.parse(doc), tickets })),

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
          insertTicket(accountId, wallet, bought.draw, numbers, null, bought.paymentId)
      }),

    draws({ accountId, ...paging }: Paging): Page<Draw> {
      const { total, rows } = selectPage<{ doc: string }>(db, {
        ...paging,
        select: 'doc',
        from: 'lottery_draws',
        filters: [['account_id = ?', accountId]],
        orderBy: 'number DESC',
      })
      return { total, rows: rows.map(({ doc }) => JSON.parse(doc) as Draw) }
    },

    tickets({ accountId, wallet, ...paging }: Paging & { wallet?: string }): Page<Ticket> {
      const { total, rows } = selectPage<TicketRow>(db, {
        ...paging,
        select: "t.*, d.doc -> 'numbers' drawn",
        from: WITH_RESULTS,
        filters: [
          ['t.account_id = ?', accountId],
          ['t.wallet = ? COLLATE NOCASE', wallet],
        ],
        orderBy: 't.draw DESC NULLS FIRST, t.id DESC',
      })
      return { total, rows: rows.map(toTicket) }
    },
  }
}

function toTicket(row: TicketRow): Ticket {
  const numbers = JSON.parse(row.numbers) as number[]
  const drawn = row.drawn === null ? null : (JSON.parse(row.drawn) as number[])
  return {
    wallet: row.wallet,
    draw: row.draw,
    numbers,
    matches: drawn && numbers.filter((each) => drawn.includes(each)),
    listed: row.listed_at !== null,
    paymentId: row.payment_id,
  }
}
