import { createHash } from 'node:crypto'
import type { Account, Credentials, ServiceId } from '../../shared/contract/accounts.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import { PlacardError } from '../../shared/errors.ts'
import { toInstant } from '../../shared/time.ts'
import type { Changes } from '../changes.ts'
import type { Clock } from '../clock.ts'
import type { Log } from '../log/log.ts'
import type { Database } from '../store/database.ts'

/** What a service found that credentials may do. */
export type Access = Pick<Account, 'surfaces' | 'readOnly' | 'staging'>

/** All it takes to call a service. */
export interface Connection {
  baseUrl: string
  credentials: Credentials
  /** Stands for the address and credentials where they cannot be stored, as in a budget's key. */
  fingerprint: string
}

export function connectionTo(baseUrl: string, credentials: Credentials): Connection {
  const { token, siteKey, siteSecret } = credentials
  const identity = JSON.stringify([baseUrl, token, siteKey, siteSecret])
  return { baseUrl, credentials, fingerprint: createHash('sha256').update(identity).digest('hex') }
}

export interface Accounts {
  list: (service?: ServiceId) => Account[]
  /** Throws if there is no such account, or if it belongs to another service than the one given. */
  get: (id: string, service?: ServiceId) => Account
  /** Throws `vault_locked` for an account with credentials while the vault is locked. */
  connection: (id: string) => Connection
  holderOf: (service: ServiceId, connection: Connection) => Account | undefined
  /** Adds an account, or gives an existing one new credentials. */
  save: (
    account: Pick<Account, 'id' | 'service' | 'label'>,
    connection: Connection,
    access: Access,
  ) => Account
  update: (id: string, change: Partial<Pick<Account, 'label' | 'surfaces' | 'readOnly'>>) => Account
  remove: (id: string) => void
}

interface Row {
  id: string
  service: ServiceId
  label: string
  base_url: string
  sealed_credentials: string | null
  fingerprint: string
  surfaces: string
  read_only: number
  staging: number
  keyed_at: number
}

interface Parts {
  db: Database
  clock: Clock
  log: Log
  changes: Changes
  vault: { seal: (secret: string) => string; unseal: (sealed: string) => string }
}

export function createAccounts({ db, clock, log, changes, vault }: Parts): Accounts {
  const rows = () => db.all<Row>('SELECT * FROM accounts ORDER BY rowid')

  function row(id: string): Row {
    const found = db.get<Row>('SELECT * FROM accounts WHERE id = ?', id)
    if (found) return found
    throw new PlacardError('not_found', `There is no account ${id}. It may have been removed.`)
  }

  function get(id: string, service?: ServiceId): Account {
    const account = toAccount(row(id))
    if (!service || account.service === service) return account
    throw new PlacardError('invalid_input', `“${account.label}” is not a ${service} account.`)
  }

  function write(sql: string, ...values: (string | number | null)[]) {
    db.durably(() => db.run(sql, ...values))
    changes.announce('accounts')
  }

  return {
    list: (service) =>
      rows()
        .filter((each) => !service || each.service === service)
        .map(toAccount),
    get,
    connection(id) {
      const { base_url: baseUrl, sealed_credentials: sealed, fingerprint } = row(id)
      const credentials = sealed ? (JSON.parse(vault.unseal(sealed)) as Credentials) : {}
      Object.values(credentials).forEach(log.conceal)
      return { baseUrl, credentials, fingerprint }
    },
    holderOf: (service, { fingerprint }) =>
      rows()
        .filter((each) => each.service === service && each.fingerprint === fingerprint)
        .map(toAccount)[0],
    save({ id, service, label }, { baseUrl, credentials, fingerprint }, access) {
      const hasSecret = Object.keys(credentials).length > 0
      write(
        `INSERT INTO accounts (id, service, label, base_url, sealed_credentials, fingerprint,
           surfaces, read_only, staging, keyed_at)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
         ON CONFLICT DO UPDATE SET sealed_credentials = excluded.sealed_credentials,
           fingerprint = excluded.fingerprint, surfaces = excluded.surfaces,
           read_only = excluded.read_only, staging = excluded.staging, keyed_at = excluded.keyed_at`,
        id,
        service,
        label,
        baseUrl,
        hasSecret ? vault.seal(JSON.stringify(credentials)) : null,
        fingerprint,
        JSON.stringify(access.surfaces),
        Number(access.readOnly),
        Number(access.staging),
        Math.round(clock.now()),
      )
      return get(id)
    },
    update(id, change) {
      const { label, surfaces, readOnly } = { ...get(id), ...change }
      write(
        'UPDATE accounts SET label = ?, surfaces = ?, read_only = ? WHERE id = ?',
        label,
        JSON.stringify(surfaces),
        Number(readOnly),
        id,
      )
      return get(id)
    },
    remove: (id) => write('DELETE FROM accounts WHERE id = ?', id),
  }
}

function toAccount(row: Row): Account {
  return {
    id: row.id,
    service: row.service,
    label: row.label,
    baseUrl: row.base_url,
    surfaces: JSON.parse(row.surfaces) as Topic[],
    readOnly: row.read_only === 1,
    staging: row.staging === 1,
    keyedAt: toInstant(row.keyed_at),
  }
}
