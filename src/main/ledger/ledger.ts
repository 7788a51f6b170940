import { categories, type Category } from '../../shared/ledger.ts'
import { fromUnits, type Money, toUnits } from '../../shared/money.ts'
import type { NetworkId } from '../../shared/networks.ts'
import type { Announcer } from '../announcer.ts'
import type { Clock } from '../clock.ts'
import type { Database } from '../store/database.ts'
import { appendEntry, type EntryRow } from './append.ts'
import { NO_ACCOUNT, remember, unite } from './clients.ts'

/** “The total for this key is now this.” */
export interface Statement {
  /**
   * Names the money as its service does: the service, its address, and its own ids. Never put an
   * account's id in it: a second token, or the account connected again, must arrive at the same key.
   */
  key: string
  category: Category
  /** Not negative, even for a chargeback: the category says which way it goes. Zero takes it back. */
  total: Money
  /** The day that the money belongs to, as `2026-04-29`. */
  day: string
  /** Gives the service and the client, and whether this is staging. */
  accountId: string | null
  description: string
  /** The page of the console that shows the source. */
  path: string | null
  transaction?: { network: NetworkId; hash: string | null }
  /** Keeps it out of real totals even though its account is real, as on a test network. */
  staging?: boolean
}

export interface CoinPrice {
  currency: string
  /** A decimal string. */
  usd: string
  /** Who said so, as the operator knows them. */
  source: string
  /** When, in milliseconds since the epoch. */
  at: number
}

export interface Ledger {
  /**
   * Appends the difference from the key's last total, if there is any, inside the caller's
   * transaction. A new day, category or currency takes the old total back and enters the new one.
   */
  state: (statement: Statement) => void
  /** Brings a key's total to zero. */
  takeBack: (key: string) => void
  /** What each key that starts with `prefix` now comes to: positive where money came in. */
  totalsUnder: (prefix: string) => Money[]
  /** Values network fees in that coin, as an estimate. An older price than the one held is ignored. */
  setPrice: (price: CoinPrice) => void
}

type Standing = EntryRow & { total: string }

const PLACE = ['day', 'category', 'currency', 'staging'] as const

export function createLedger(parts: { db: Database; clock: Clock; changes: Announcer }): Ledger {
  const { db, clock, changes } = parts

  const standingOf = (key: string) =>
    db.get<Standing>(
      `SELECT entry.*, total FROM ledger_keys known
       JOIN ledger_entries entry ON entry.id = entry_id WHERE known.key = ?`,
      key,
    )

  function move(entry: Omit<EntryRow, 'id' | 'amount' | 'recorded_at'>, from: bigint, to: bigint) {
    if (from === to) return
    const amount = fromUnits(to - from)
    const id = appendEntry(db, { ...entry, amount, recorded_at: Math.round(clock.now()) })
    db.run('REPLACE INTO ledger_keys VALUES (?, ?, ?)', entry.key, fromUnits(to), id)
    changes.announce('ledger')
  }

  const reverse = (last: Standing) => move({ ...last, revises: last.id }, toUnits(last.total), 0n)

  function state(statement: Statement) {
    const { key, category, total, day, description, path, transaction } = statement
    const accountId = statement.accountId ?? NO_ACCOUNT
    const account = remember(db, accountId)
    const last = standingOf(key)
    if (last && last.account_id !== accountId && unite(db, last.account_id, accountId)) {
      changes.announce('ledger')
    }
    const entry = {
      key,
      day,
      category,
      description,
      path,
      account_id: accountId,
      staging: Number(account.staging || statement.staging === true),
      currency: total.currency,
      network: transaction?.network ?? null,
      tx_hash: transaction?.hash ?? null,
      revises: last?.id ?? null,
    }
    const units = toUnits(total.amount) * (categories[category].direction === 'in' ? 1n : -1n)
    const stays =
      last?.tx_hash === entry.tx_hash && PLACE.every((field) => last[field] === entry[field])
    if (last && !stays) reverse(last)
    move(entry, stays ? toUnits(last.total) : 0n, units)
  }

  return {
    state: (statement) => db.transaction(() => state(statement)),
    takeBack(key) {
      const last = standingOf(key)
      if (last) db.transaction(() => reverse(last))
    },
    totalsUnder: (prefix) =>
      db.all<Money>(
        `SELECT total amount, currency FROM ledger_keys known
         JOIN ledger_entries entry ON entry.id = entry_id WHERE known.key >= ? AND known.key < ?`,
        prefix,
        `${prefix}\u{10FFFF}`,
      ),
    setPrice({ currency, usd, source, at }) {
      if (toUnits(usd) <= 0n) return
      const changed = db.run(
        `INSERT INTO ledger_prices VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE
         SET usd = excluded.usd, source = excluded.source, at = excluded.at WHERE excluded.at >= at OR at > ?`,
        currency,
        usd,
        source,
        Math.round(at),
        // A price from the future was taken while the clock was wrong.
        clock.now(),
      )
      if (changed > 0) changes.announce('ledger')
    },
  }
}
