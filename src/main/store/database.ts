import type { DatabaseSync, SQLInputValue, StatementSync } from 'node:sqlite'
import { hasCode, PlacardError } from '../../shared/errors.ts'
import type { WalFlusher } from './wal-flusher.ts'

export type SqlValue = SQLInputValue

/** The caller names the row type: it knows its own query, which the compiler cannot read. */
export interface Database {
  /** Returns the number of rows changed. */
  run: (sql: string, ...values: SqlValue[]) => number
  // oxlint-disable-next-line typescript/no-unnecessary-type-parameters
  get: <Row>(sql: string, ...values: SqlValue[]) => Row | undefined
  all: <Row>(sql: string, ...values: SqlValue[]) => Row[]
  /** Runs a script of several statements. */
  exec: (sql: string) => void
  /** How many rows have been written since the database was opened. */
  changeCount: () => number
  /** All or nothing. It survives a crash of Placard, but perhaps not a power cut. May nest. */
  transaction: <Result>(work: () => Result) => Result
  /** A transaction that is on the disk when it returns. It may sit only inside another such. */
  durably: <Result>(work: () => Result) => Result
  /** Stored JSON that was passed over since opening: the last fault met, by the noun for it. */
  unreadable: Map<string, string>
  close: () => void
}

const MAX_STATEMENTS = 300

export function wrapDatabase(
  sqlite: DatabaseSync,
  flusher: WalFlusher,
  onDamage: () => void,
): Database {
  const statements = new Map<string, StatementSync>()
  let isDurable = false

  function using<Result>(sql: string, use: (statement: StatementSync) => Result): Result {
    try {
      let statement = statements.get(sql)
      if (!statement) {
        if (statements.size >= MAX_STATEMENTS) statements.clear()
        statements.set(sql, (statement = sqlite.prepare(sql)))
      }
      return use(statement)
    } catch (error) {
      const explained = explainSqliteError(error)
      if (hasCode(explained, 'database_damaged')) onDamage()
      throw explained
    }
  }

  const run: Database['run'] = (sql, ...values) =>
    using(sql, (statement) => Number(statement.run(...values).changes))

  const changeCount = () =>
    using('SELECT total_changes() n', (statement) => Number(statement.get()?.n))

  function transaction<Result>(work: () => Result): Result {
    run('SAVEPOINT work')
    try {
      const result = work()
      run('RELEASE work')
      if (!sqlite.isTransaction) flusher.afterCommit(changeCount())
      return result
    } catch (error) {
      // After a full disk SQLite has already rolled everything back.
      if (sqlite.isTransaction) sqlite.exec('ROLLBACK TO work; RELEASE work')
      throw error
    }
  }

  return {
    run,
    get: (sql, ...values) => using(sql, (statement) => statement.get(...values) as never),
    all: (sql, ...values) => using(sql, (statement) => statement.all(...values) as never),
    exec(sql) {
      try {
        sqlite.exec(sql)
      } catch (error) {
        throw explainSqliteError(error)
      }
    },
    changeCount,
    unreadable: new Map(),
    transaction,
    durably(work) {
      if (isDurable) return transaction(work)
      sqlite.exec('PRAGMA synchronous = FULL')
      isDurable = true
      try {
        return transaction(work)
      } finally {
        isDurable = false
        sqlite.exec('PRAGMA synchronous = NORMAL')
      }
    },
    close() {
      flusher.close()
      sqlite.close()
    },
  }
}

const SQLITE = { READONLY: 8, IOERR: 10, CORRUPT: 11, FULL: 13, CANTOPEN: 14, NOTADB: 26 }

/** Names the failures that are the disk's and not the program's; passes on any other. */
export function explainSqliteError(cause: unknown): unknown {
  const extended = cause instanceof Error && 'errcode' in cause ? Number(cause.errcode) : 0
  switch (extended & 0xff) {
    case SQLITE.FULL:
      return new PlacardError('disk_error', 'The disk is full. Free some space and try again.', {
        cause,
      })
    case SQLITE.READONLY:
    case SQLITE.IOERR:
    case SQLITE.CANTOPEN:
      return new PlacardError(
        'disk_error',
        'Placard cannot write its database. Check the profile folder’s free space and permissions.',
        { cause },
      )
    case SQLITE.CORRUPT:
    case SQLITE.NOTADB:
      return new PlacardError(
        'database_damaged',
        'The database is damaged. Restart Placard: it will set the file aside and start a new one.',
        { cause },
      )
    default:
      return cause
  }
}
