import type { z } from 'zod'
import type { Account } from '../../../shared/contract/accounts.ts'
import type { Topic } from '../../../shared/contract/topics.ts'
import { hasCode } from '../../../shared/errors.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Parts } from '../../parts.ts'
import type { Job, JobReport } from '../../sync/job.ts'
import type { Mirror } from '../../sync/mirror.ts'
import type { VerseClient } from './client.ts'

/** What each of VERSE's surfaces is built from. */
export interface VerseParts extends Parts {
  verse: VerseClient
}

/** A part of VERSE that a token may or may not see, and how it is kept in the cache. */
export interface Surface {
  topic: Topic
  /** The path of its list. */
  root: string
  everyMs: number
  watchedEveryMs: number
  sync: (accountId: string, signal: AbortSignal, asked: boolean) => Promise<JobReport>
}

/** Returns the way to read the list at `path` into a mirror. */
export function listReader<Doc extends { id: string }>(
  { verse }: VerseParts,
  mirror: Mirror<Doc>,
  path: string,
  row: z.ZodType<Doc>,
) {
  return (accountId: string, signal: AbortSignal) =>
    mirror.sync(accountId, () => verse.pages(accountId, { path, signal }, row))
}

/** What a search looks through, for a row with nothing else to be found by. */
export const nameAndId = ({ name, id }: { name: string; id: string }) => `${name}\n${id}`

const RECHECK_MS = { soonest: 3 * SECOND, latest: 15 * MINUTE }

/**
 * Polls a surface. A 403 means it is outside the token's scope, which is no failure: the account
 * loses the surface, and it is tried ever less often in case it comes back.
 */
export function surfaceJob(
  { accounts, clock, verse }: VerseParts,
  account: Account,
  surface: Surface,
): Job {
  const { topic } = surface
  let refusedSince = account.surfaces.includes(topic) ? null : -Infinity

  function setInScope(inScope: boolean) {
    if (inScope === (refusedSince === null)) return
    refusedSince = inScope ? null : clock.now()
    const others = accounts.get(account.id).surfaces.filter((each) => each !== topic)
    accounts.update(account.id, { surfaces: inScope ? [...others, topic] : others })
  }

  const unlessRefused = (ms: number) =>
    refusedSince === null
      ? ms
      : Math.min(RECHECK_MS.latest, Math.max(RECHECK_MS.soonest, clock.now() - refusedSince))

  return {
    name: topic,
    topic,
    get everyMs() {
      return unlessRefused(surface.everyMs)
    },
    get watchedEveryMs() {
      return unlessRefused(surface.watchedEveryMs)
    },
    get dormant() {
      return refusedSince !== null
    },
    async run(signal, asked) {
      try {
        const report = await surface.sync(account.id, signal, asked)
        setInScope(true)
        return report
      } catch (error) {
        // A surface that the token never had may as well be hidden behind a 404.
        const isStillAbsent = refusedSince !== null && hasCode(error, 'not_found')
        if (!hasCode(error, 'out_of_scope') && !isStillAbsent) throw error
        // If even this is forbidden, the trouble is the whole token's, and it is reported.
        if (refusedSince === null)
          await verse.sendFor(account.id, { path: '/me', signal, lane: 'list' })
        setInScope(false)
        return { skipped: [], fetchedNothing: true }
      }
    },
  }
}
