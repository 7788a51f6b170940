import { createHash } from 'node:crypto'
import { z } from 'zod'
import type { Account, Credentials, ServiceId } from '../../shared/contract/accounts.ts'
import { type Topic, topic } from '../../shared/contract/topics.ts'
import { PlacardError } from '../../shared/errors.ts'
import { toInstant } from '../../shared/time.ts'
import { asWorkspaces, withFurtherTokens } from '../../shared/workspaces.ts'
import type { Announcer } from '../announcer.ts'
import type { Clock } from '../clock.ts'
import type { Log } from '../log/log.ts'
import type { Database } from '../store/database.ts'
import { stored } from '../store/stored.ts'

/** What a service found that credentials may do. */
export interface Access extends Pick<Account, 'surfaces' | 'readOnly' | 'staging'> {
  /** The service's id for their workspace, if it says. */
  remoteId?: string | null
}

/** All it takes to call a service. */
export interface Connection {
  baseUrl: string
  credentials: Credentials
  /** Stands for the address and credentials where they cannot be stored, as in a budget's key. */
  fingerprint: string
  /** The client that an agency's credentials act for. */
  workspaceId?: string
}

export function connectionTo(baseUrl: string, credentials: Credentials): Connection {
  // Fingerprints are stored, so the first three kinds of key keep their places in it.
  const { token, siteKey, siteSecret, ...others } = credentials
  const identity = JSON.stringify([baseUrl, token, siteKey, siteSecret, ...Object.entries(others)])
  return { baseUrl, credentials, fingerprint: createHash('sha256').update(identity).digest('hex') }
}

/** An agency's client, as the service lists it. */
export interface Client {
  workspaceId: string
  label: string
}

/** The same for as long as the agency is connected, so that links outlast a client's absence. */
export function clientAccountId(parentId: string, workspaceId: string): string {
  const digest = createHash('sha256').update(`${parentId}\n${workspaceId}`).digest('hex')
  return `acc_${digest.slice(0, 16)}`
}

/** One way into a workspace. */
export interface Token extends Pick<Account, 'label' | 'surfaces' | 'readOnly' | 'isRefused'> {
  /** The account whose scope this is: the token's own, or an agency's client. */
  accountId: string
  fingerprint: string
  /** Throws `vault_locked`. */
  connection: () => Connection
}

/**
 * Each token is an account. Where several are for one workspace, one of them holds all of its data
 * and the others are `sameAs` that one. Unless it says otherwise, each function here takes the id of
 * any of them, and speaks of the workspace.
 */
export interface Accounts {
  list: (service?: ServiceId) => Account[]
  /** Throws if there is no such account, or if it belongs to another service than the one given. */
  get: (id: string, service?: ServiceId) => Account
  /** Changes what a workspace is known to see. */
  update: (id: string, change: Pick<Account, 'surfaces'>) => Account
  tokensOf: (id: string) => Token[]
  /** The service's id for the workspace, if it has given one. */
  remoteId: (id: string) => string | null
  noteRemoteId: (id: string, remoteId: string) => void

  /** Every token by itself, with its own scope. */
  tokens: () => Account[]
  token: (id: string) => Account
  /** The tokens that are `sameAs` another. */
  furtherTokens: () => Account[]
  /** Of one token. Throws `vault_locked` if it has credentials and the vault is locked. */
  connection: (id: string) => Connection
  holderOf: (service: ServiceId, connection: Connection) => Account | undefined
  /** Adds a token, or gives an existing one new credentials. */
  save: (
    account: Pick<Account, 'id' | 'service' | 'label'> & Partial<Pick<Account, 'sameAs'>>,
    connection: Connection,
    access: Access,
  ) => Account
  rename: (id: string, label: string) => Account
  noteScope: (token: Token, surface: Topic, isInScope: boolean) => void
  /** It is remembered until Placard stops. */
  noteRefusal: (token: Token, isRefused: boolean) => void
  /** Makes the tokens of `formerId`'s workspace further tokens of `id`. It moves no data. */
  makeHolder: (id: string, formerId: string) => void
  /** Deletes one token, with its clients and whatever data it holds. */
  remove: (id: string) => void

  clientsOf: (parentId: string) => Account[]
  countClients: (parentId: string) => number
  /** Leaves a client out of every list, and keeps its data until `saveClients` brings it back. */
  unlist: (id: string) => void
  unlistedClientsOf: (parentId: string) => Account[]
  /** Gives each client an account that starts with these surfaces, or renames the one it has. */
  saveClients: (parentId: string, clients: Client[], surfaces: Topic[]) => void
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
  parent_id: string | null
  workspace_id: string | null
  same_as: string | null
  remote_id: string | null
}

interface AccountParts {
  db: Database
  clock: Clock
  log: Log
  changes: Announcer
  vault: { seal: (secret: string) => string; unseal: (sealed: string) => string }
}

/** All that follows from credentials is read from the account that holds them. */
const SELECT = `
  SELECT own.id, own.service, own.label, own.surfaces, own.parent_id, own.workspace_id,
    own.same_as, coalesce(own.workspace_id, own.remote_id) remote_id,
    holder.base_url, holder.sealed_credentials, holder.fingerprint, holder.read_only,
    holder.staging, holder.keyed_at
  FROM accounts own JOIN accounts holder ON holder.id = coalesce(own.parent_id, own.id)`

const ORDER = 'ORDER BY iif(own.parent_id IS NULL, NULL, fold(own.label)), own.rowid'

const storedCredentials = stored('token', z.record(z.string(), z.string()))
const storedSurfaces = stored('account’s scope', z.array(topic))

export function createAccounts({ db, clock, log, changes, vault }: AccountParts): Accounts {
  const refused = new Set<string>()
  const rows = () => db.all<Row>(`${SELECT} WHERE NOT own.is_unlisted ${ORDER}`)
  const tokens = () => rows().map(toAccount)
  const token = (id: string) => toAccount(row(id))

  const clients = (parentId: string, isUnlisted: boolean) =>
    db
      .all<Row>(
        `${SELECT} WHERE own.parent_id = ? AND own.is_unlisted = ? ${ORDER}`,
        parentId,
        Number(isUnlisted),
      )
      .map(toAccount)

  function toAccount(each: Row): Account {
    return {
      id: each.id,
      service: each.service,
      label: each.label,
      baseUrl: each.base_url,
      surfaces: storedSurfaces.read(db, each.surfaces) ?? [],
      readOnly: each.read_only === 1,
      staging: each.staging === 1,
      keyedAt: toInstant(each.keyed_at),
      parentId: each.parent_id,
      workspaceId: each.workspace_id,
      sameAs: each.same_as,
      isRefused: refused.has(each.fingerprint),
    }
  }

  function row(id: string): Row {
    const found = db.get<Row>(`${SELECT} WHERE own.id = ?`, id)
    if (found) return found
    throw new PlacardError('not_found', `There is no account ${id}. It may have been removed.`)
  }

  /** The accounts of one workspace. The first holds its data. */
  function members(id: string): [Row, ...Row[]] {
    const own = row(id)
    const first = own.same_as === null ? own : row(own.same_as)
    return [first, ...db.all<Row>(`${SELECT} WHERE own.same_as = ? ORDER BY own.rowid`, first.id)]
  }

  function get(id: string, service?: ServiceId): Account {
    const [first, ...further] = members(id)
    const account = withFurtherTokens(toAccount(first), further.map(toAccount))
    if (!service || account.service === service) return account
    throw new PlacardError('invalid_input', `“${account.label}” is not a ${service} account.`)
  }

  function connectionOf(each: Row, workspaceId = each.workspace_id): Connection {
    const { base_url: baseUrl, sealed_credentials: sealed, fingerprint } = each
    const credentials = sealed ? storedCredentials.parse(vault.unseal(sealed)) : {}
    Object.values(credentials).forEach(log.conceal)
    return { baseUrl, credentials, fingerprint, ...(workspaceId !== null && { workspaceId }) }
  }

  /** A client is reached through each of its agency's tokens that can act for clients. */
  function waysInto(member: Row): Token[] {
    const { id: accountId, parent_id: parentId, workspace_id: workspaceId } = member
    const agents = (parentId === null ? [] : members(parentId)).filter((each) =>
      toAccount(each).surfaces.includes('clients'),
    )
    const holders = agents.length > 0 ? agents : [parentId === null ? member : row(parentId)]
    const { surfaces } = toAccount(member)
    return holders.map((each) => ({
      ...toAccount(each),
      accountId,
      surfaces,
      fingerprint: each.fingerprint,
      connection: () => connectionOf(each, workspaceId),
    }))
  }

  function write(sql: string, ...values: (string | number | null)[]) {
    db.durably(() => db.run(sql, ...values))
    changes.announce('accounts')
  }

  function setSurfaces(id: string, surfaces: Topic[]) {
    const json = JSON.stringify(surfaces)
    if (row(id).surfaces !== json) write('UPDATE accounts SET surfaces = ? WHERE id = ?', json, id)
  }

  const remoteId = (id: string) =>
    members(id).find((each) => each.remote_id !== null)?.remote_id ?? null

  return {
    list: (service) =>
      asWorkspaces(tokens()).filter((each) => !service || each.service === service),
    get,
    update(id, { surfaces }) {
      const before = get(id)
      const gained = surfaces.filter((each) => !before.surfaces.includes(each))
      for (const member of members(id).map(toAccount)) {
        const kept = member.surfaces.filter((each) => surfaces.includes(each))
        setSurfaces(member.id, member.id === before.id ? [...kept, ...gained] : kept)
      }
      return get(id)
    },
    tokensOf: (id) => [
      ...new Map(
        members(id)
          .flatMap(waysInto)
          .map((each) => [each.fingerprint, each]),
      ).values(),
    ],
    remoteId,
    noteRemoteId(id, given) {
      if (remoteId(id) === null) db.run('UPDATE accounts SET remote_id = ? WHERE id = ?', given, id)
    },

    tokens,
    token,
    furtherTokens: () => db.all<Row>(`${SELECT} WHERE own.same_as > ''`).map(toAccount),
    connection: (id) => connectionOf(row(id)),
    holderOf: (service, { fingerprint }) =>
      rows()
        .filter((each) => each.service === service && each.fingerprint === fingerprint)
        .map(toAccount)[0],
    save({ id, service, label, sameAs = null }, { baseUrl, credentials, fingerprint }, access) {
      const hasSecret = Object.keys(credentials).length > 0
      refused.delete(fingerprint)
      write(
        `INSERT INTO accounts (id, service, label, base_url, sealed_credentials, fingerprint,
           surfaces, read_only, staging, keyed_at, same_as, remote_id)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
         ON CONFLICT DO UPDATE SET sealed_credentials = excluded.sealed_credentials,
           fingerprint = excluded.fingerprint, surfaces = excluded.surfaces,
           read_only = excluded.read_only, staging = excluded.staging, keyed_at = excluded.keyed_at,
           remote_id = coalesce(excluded.remote_id, remote_id)`,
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
        sameAs,
        access.remoteId ?? null,
      )
      return token(id)
    },
    rename(id, label) {
      write('UPDATE accounts SET label = ? WHERE id = ?', label, id)
      return token(id)
    },
    noteScope({ accountId }, surface, isInScope) {
      const { surfaces } = token(accountId)
      if (surfaces.includes(surface) === isInScope) return
      const others = surfaces.filter((each) => each !== surface)
      setSurfaces(accountId, isInScope ? [...others, surface] : others)
    },
    noteRefusal({ fingerprint }, isRefused) {
      if (refused.has(fingerprint) === isRefused) return
      if (isRefused) refused.add(fingerprint)
      else refused.delete(fingerprint)
      changes.announce('accounts')
    },
    makeHolder(id, formerId) {
      const sql = 'UPDATE accounts SET same_as = nullif(?1, id) WHERE ?2 IN (id, same_as)'
      db.run(sql, id, formerId)
      changes.announce('accounts')
    },
    remove: (id) => write('DELETE FROM accounts WHERE id = ?', id),

    clientsOf: (parentId) => clients(parentId, false),
    unlistedClientsOf: (parentId) => clients(parentId, true),
    unlist: (id) => write('UPDATE accounts SET is_unlisted = 1 WHERE id = ?', id),
    countClients: (parentId) =>
      db.get<{ n: number }>(
        'SELECT count(*) n FROM accounts WHERE parent_id = ? AND NOT is_unlisted',
        parentId,
      )?.n ?? 0,
    saveClients(parentId, listed, surfaces) {
      const { service } = get(parentId)
      db.transaction(() => {
        for (const { workspaceId, label } of listed) {
          db.run(
            `INSERT INTO accounts (id, service, label, surfaces, parent_id, workspace_id,
               base_url, fingerprint, read_only, staging, keyed_at)
             VALUES (?, ?, ?, ?, ?, ?, '', '', 0, 0, 0)
             ON CONFLICT DO UPDATE SET label = excluded.label, is_unlisted = 0`,
            clientAccountId(parentId, workspaceId),
            service,
            label,
            JSON.stringify(surfaces),
            parentId,
            workspaceId,
          )
        }
      })
      changes.announce('accounts')
    },
  }
}
