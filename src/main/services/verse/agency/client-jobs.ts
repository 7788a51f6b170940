import type { Account } from '../../../../shared/contract/accounts.ts'
import type { Topic } from '../../../../shared/contract/topics.ts'
import { SECOND } from '../../../../shared/time.ts'
import type { Job } from '../../../sync/job.ts'
import { type Surface, surfaceJob, type VerseParts } from '../surface.ts'
import { type ConcurrencyLimit, limitConcurrency } from './concurrency.ts'

/** A client advertises. Screens and payouts are the agency's own affair. */
const CLIENT_TOPICS = new Set(['campaigns', 'creatives', 'invoices', 'audit'])

export const isForClients = (topic: Topic) => CLIENT_TOPICS.has(topic)

/** However many clients there are, one surface starts 10 polls a minute, or 50 while on screen. */
const SPACING_MS = { idle: 6 * SECOND, watched: 1.2 * SECOND }

/**
 * So that a first sync of every client leaves the agency's own requests room to go between. Audit
 * logs and the ledger's reports have queues of their own, because years of history would hold up
 * every client's campaigns.
 */
const AT_ONCE = { lists: 4, audit: 2, followUps: 2 }

export type ClientJobs = (client: Account, agencyId: string) => Job[]

export function createClientJobs(parts: VerseParts, surfaces: Surface[]): ClientJobs {
  const limits = new Map<string, ConcurrencyLimit>()

  function limitFor(agencyId: string, work: keyof typeof AT_ONCE): ConcurrencyLimit {
    const key = `${agencyId} ${work}`
    const limit = limits.get(key) ?? limitConcurrency(AT_ONCE[work])
    limits.set(key, limit)
    return limit
  }

  return (client, agencyId) => {
    const slowed = (ms: number, spacingMs: number) =>
      Math.max(2 * ms, spacingMs * parts.accounts.countClients(agencyId))

    return surfaces
      .filter(({ topic }) => isForClients(topic))
      .map((surface) => {
        const job = surfaceJob(parts, client, surface)
        const polls = limitFor(agencyId, surface.topic === 'audit' ? 'audit' : 'lists')
        const followUps = limitFor(agencyId, 'followUps')
        return {
          name: job.name,
          topic: job.topic,
          get everyMs() {
            return slowed(job.everyMs, SPACING_MS.idle)
          },
          get watchedEveryMs() {
            return slowed(job.watchedEveryMs ?? job.everyMs, SPACING_MS.watched)
          },
          get leastBackoffMs() {
            return slowed(0, SPACING_MS.watched)
          },
          get dormant() {
            return job.dormant
          },
          async run(signal, asked) {
            const report = await polls({ signal, asked }, () => job.run(signal, asked))
            const followUp = report?.followUp
            if (!followUp) return report
            return {
              ...report,
              followUp: (stop) => followUps({ signal: stop, asked }, () => followUp(stop)),
            }
          },
        }
      })
  }
}
