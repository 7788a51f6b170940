import type { SyncState } from '../../shared/contract/accounts.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import { SECOND } from '../../shared/time.ts'
import type { Job } from './job.ts'
import { type Poller, type PollerParts, startPoller } from './poller.ts'

export interface Scheduler {
  start: (accountId: string, jobs: Job[], afterMs?: number) => void
  /** Stops an account's jobs, or everyone's, and waits for runs in progress to end. */
  stop: (accountId?: string) => Promise<void>
  /** Runs an account's jobs to their end, then throws the first failure, if any. */
  runNow: (accountId: string, topics?: Topic[]) => Promise<void>
  /** Asks for a poll shortly, without waiting for it: something has probably changed. */
  runSoon: (accountId: string, topic: Topic, withinMs?: number) => void
  watch: (topics: Topic[]) => void
  /** One staggered refresh of everything, as after sleep or an unlock. */
  refreshAll: (delayMs: number) => void
  states: () => SyncState[]
  /** The jobs whose rows may not be all that the service holds, and why. */
  shortfalls: (
    topics?: Topic[],
    accountIds?: string[],
  ) => { accountId: string; topic: Topic; sentences: string[] }[]
}

/** A page renews its watch well inside this, so a closed page stops counting by itself. */
const WATCH_MS = 45 * SECOND
const STAGGER_MS = 150

export function createScheduler(parts: PollerParts): Scheduler {
  const { clock, changes } = parts
  const accounts = new Map<string, Poller[]>()
  const watchedUntil = new Map<Topic, number>()
  const isWatched = (topic: Topic) => (watchedUntil.get(topic) ?? 0) > clock.now()

  function pollers(accountId?: string, topics?: Topic[]): Poller[] {
    const all = accountId ? (accounts.get(accountId) ?? []) : [...accounts.values()].flat()
    return topics ? all.filter(({ job }) => topics.includes(job.topic)) : all
  }

  return {
    start(accountId, jobs, afterMs = 0) {
      const started = jobs.map((job) =>
        startPoller(parts, accountId, job, () => isWatched(job.topic), afterMs),
      )
      accounts.set(accountId, [...pollers(accountId), ...started])
      changes.announce('sync')
    },
    async stop(accountId) {
      const stopping = pollers(accountId)
      if (accountId) accounts.delete(accountId)
      else accounts.clear()
      await Promise.all(stopping.map((poller) => poller.stop()))
      changes.announce('sync')
    },
    async runNow(accountId, topics) {
      const runs = pollers(accountId, topics).map((poller) => poller.runNow())
      await Promise.allSettled(runs)
      await Promise.all(runs)
    },
    runSoon(accountId, topic, withinMs = SECOND) {
      for (const poller of pollers(accountId, [topic])) poller.runWithin(withinMs)
    },
    watch(topics) {
      const fresh = topics.filter((topic) => !isWatched(topic))
      for (const topic of topics) watchedUntil.set(topic, clock.now() + WATCH_MS)
      for (const poller of pollers(undefined, fresh)) poller.replan()
    },
    refreshAll(delayMs) {
      const awake = pollers().filter(({ job }) => !job.dormant)
      for (const [index, poller] of awake.entries()) poller.runWithin(delayMs + index * STAGGER_MS)
    },
    states: () => pollers().map((poller) => poller.state()),
    shortfalls: (topics, accountIds = [...accounts.keys()]) =>
      accountIds.flatMap((accountId) =>
        pollers(accountId, topics)
          .map(({ job, warnings }) => ({ accountId, topic: job.topic, sentences: warnings() }))
          .filter(({ sentences }) => sentences.length > 0),
      ),
  }
}
