import type { Account } from '../../shared/contract/accounts.ts'
import { topic } from '../../shared/contract/topics.ts'
import { HOUR, MINUTE, SECOND } from '../../shared/time.ts'
import type { Parts } from '../parts.ts'
import { repeat } from '../repeat.ts'
import { createLine } from '../turns.ts'
import type { Connectors } from './connector.ts'
import type { Comparison } from './identity.ts'
import { createMatcher, evidence, serverOf } from './matching.ts'
import { clientAccountId } from './store.ts'
import { transferRows } from './transfer.ts'

/** Time for the network to come up after a start. */
const FIRST_LOOK_MS = 2 * SECOND

const SAME_ID: Comparison = { verdict: 'same', list: null }

/** An agency's client holds its workspace's data, or else a token that can write, or the oldest. */
export const holderFirst = (accounts: Account[]) =>
  accounts.toSorted(
    (a, b) => Number(!a.parentId) - Number(!b.parentId) || Number(a.readOnly) - Number(b.readOnly),
  )

export type Workspaces = ReturnType<typeof createWorkspaces>

/** Keeps each workspace's data under one account, however many tokens are connected for it. */
export function createWorkspaces(parts: Parts, connectors: Connectors) {
  const { db, accounts, scheduler, changes, checkTimes, alerts, jobs, vault, closing, log } = parts
  /** Adding, replacing, removing and merging take turns. */
  const inTurn = createLine()
  /** Pairs of accounts that their contents showed to be different workspaces. */
  const different = new Set<string>()

  const rulesOf = ({ service }: Account) => connectors[service]?.workspaces
  const isHolder = ({ id }: Account) =>
    db.get('SELECT 1 FROM accounts WHERE id = ? AND same_as IS NULL', id) !== undefined

  /** Stops the polls of these accounts and their clients, and then polls those that hold data. */
  async function whileStopped<Result>(ids: string[], work: () => Result): Promise<Result> {
    // An agency stops first, because its poll may be starting those of new clients.
    await Promise.all(ids.map((id) => scheduler.stop(id)))
    await Promise.all(ids.flatMap(accounts.clientsOf).map(({ id }) => scheduler.stop(id)))
    try {
      return work()
    } finally {
      const polled = new Set(scheduler.states().map(({ accountId }) => accountId))
      for (const account of closing.aborted ? [] : accounts.list()) {
        if (!polled.has(account.id))
          scheduler.start(account.id, connectors[account.service]?.jobs(account) ?? [])
      }
      jobs.wake()
    }
  }

  /** Makes `to` hold the workspace's data, and `from` a further token. Returns what was dropped. */
  function transfer(from: Account, to: Account): string[] {
    const dropped = rulesOf(from)?.beforeTransfer(from.id, to.id) ?? []
    transferRows(db, from.id, to.id)
    accounts.makeHolder(to.id, from.id)
    for (const client of [...accounts.clientsOf(from.id), ...accounts.unlistedClientsOf(from.id)]) {
      const { workspaceId, label, surfaces, sameAs } = client
      if (workspaceId === null) continue
      accounts.saveClients(to.id, [{ workspaceId, label }], surfaces)
      const twin = accounts.token(clientAccountId(to.id, workspaceId))
      if (sameAs === null) dropped.push(...transfer(client, twin))
    }
    return dropped
  }

  function merge(pair: Account[], comparison: Comparison) {
    const [to, from] = holderFirst(pair)
    if (!to || !from) return
    checkTimes.save()
    db.durably(() => {
      const dropped = transfer(from, to)
      log.info('Two accounts of one workspace were merged', { from: from.id, to: to.id, dropped })
      alerts.raise({
        kind: 'accounts_merged',
        accountId: to.id,
        subject: from.id,
        title: `${from.label} is now a further token of ${to.label}`,
        body: [evidence(to, comparison), 'It now counts once.', ...dropped].join(' '),
        path: '/accounts',
      })
    })
    changes.announce(...topic.options)
  }

  /** Accounts that might share a workspace, by the server that they use. */
  const neighbours = () =>
    [...Map.groupBy(accounts.list().filter(rulesOf), serverOf).values()].filter(
      (group) => group.length > 1,
    )

  /** Two accounts for which the service named one workspace. */
  function namedAlike(): Account[] | undefined {
    const groups = neighbours().flatMap((group) => [
      ...Map.groupBy(group, ({ id }) => accounts.remoteId(id) ?? id).values(),
    ])
    // Agencies come before their clients, and merging two agencies merges their clients too.
    return groups.find((group) => group.length > 1)?.slice(0, 2)
  }

  /** The pairs in which a workspace has no known id. */
  function undecided() {
    return neighbours().flatMap((group) =>
      group
        .filter(({ id }) => accounts.remoteId(id) === null)
        .flatMap((first) =>
          group
            .filter(({ id, parentId }) => id !== first.id && parentId !== first.id)
            .map((second) => {
              const pair = group.filter((each) => each === first || each === second)
              return { first, second, pair, key: pair.map(({ id }) => id).join() }
            }),
        ),
    )
  }

  async function mergeNamed() {
    for (let pair = namedAlike(); pair && !closing.aborted; pair = namedAlike()) {
      const found = pair
      await whileStopped(
        found.map(({ id }) => id),
        () => merge(found, SAME_ID),
      )
    }
  }

  async function look(signal: AbortSignal) {
    const seen = new Set(different)
    const matchers = new Map<string, ReturnType<typeof createMatcher>>()
    for (const { first, second, pair, key } of undecided()) {
      const rules = rulesOf(first)
      if (!rules || seen.has(key) || !pair.every(isHolder)) continue
      seen.add(key)
      const matcher = matchers.get(first.service) ?? createMatcher(accounts, rules, signal)
      matchers.set(first.service, matcher)
      const comparison = await matcher.accounts(first, second)
      if (comparison.verdict === 'different') different.add(key)
      if (comparison.verdict !== 'same') continue
      await inTurn(() =>
        whileStopped([first.id, second.id], () => pair.every(isHolder) && merge(pair, comparison)),
      )
    }
    await inTurn(mergeNamed)
  }

  const looking = repeat(parts, { name: 'Comparing workspaces', everyMs: HOUR, run: look })

  /** A profile from before workspaces were told apart must not show doubles even while offline. */
  function mergeFromCaches() {
    for (let pair = namedAlike(); pair; pair = namedAlike()) merge(pair, SAME_ID)
    for (const { first, second, pair } of undecided()) {
      const rules = rulesOf(first)
      if (!rules || second.parentId || !pair.every(isHolder)) continue
      const comparison = createMatcher(accounts, rules, closing).caches(first, second)
      if (comparison.verdict === 'same') merge(pair, comparison)
    }
  }

  /** An edit that was on its way during a merge stores its row under the account that it began with. */
  function collectStrays() {
    for (const { id, sameAs, parentId } of accounts.furtherTokens())
      if (sameAs && !parentId) db.transaction(() => transferRows(db, id, sameAs))
  }

  return {
    inTurn,
    whileStopped,
    /** Merges accounts whose workspace the service has named alike. It sends no request. */
    mergeNamed: () => (namedAlike() ? inTurn(mergeNamed) : undefined),
    transfer,
    /** Call it before any poll starts. Returns the way to stop. */
    start() {
      try {
        mergeFromCaches()
        collectStrays()
      } catch (error) {
        log.error('Accounts of one workspace could not be merged', { error })
      }
      looking.runWithin(FIRST_LOOK_MS)
      vault.onUnlock(() => looking.runWithin(0))
      const unsubscribe = changes.subscribe((topics) => {
        if (topics.includes('accounts') && !closing.aborted) looking.runWithin(MINUTE / 6)
      })
      return () => {
        unsubscribe()
        return looking.stop()
      }
    },
  }
}
