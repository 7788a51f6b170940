import type { auditMethods } from '../../../../shared/contract/audit.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import type { Surface, VerseParts } from '../surface.ts'
import { createEntries } from './entries.ts'
import { createExports } from './exports.ts'
import { createAuditSync } from './sync.ts'

export function createAudit(parts: VerseParts) {
  const { clock } = parts
  const entries = createEntries(parts)
  const jobs = createExports(parts, entries)
  const readLog = createAuditSync(parts, entries)

  const surface: Surface = {
    topic: 'audit',
    root: '/audit',
    everyMs: 5 * MINUTE,
    watchedEveryMs: 20 * SECOND,
    async sync(accountId, signal) {
      let unreadJobs = await jobs.follow(accountId, signal)
      let lookedAt = clock.now()
      const log = await readLog(accountId, signal, async () => {
        // Years of history take a while to read, and an export should not wait for that.
        if (clock.now() - lookedAt < (jobs.nextLookMs(accountId) ?? Infinity)) return
        unreadJobs = await jobs.follow(accountId, signal)
        lookedAt = clock.now()
      })
      return {
        skipped: [...unreadJobs, ...log.skipped],
        skippedCount: unreadJobs.length + log.skippedCount,
        gaps: log.gaps,
        againInMs: jobs.nextLookMs(accountId),
      }
    },
  }

  const handlers: Handlers<typeof auditMethods> = {
    'audit.list': (input) => entries.page(input),
    'audit.get': (ref) => entries.get(ref),
    'audit.choices': ({ accountId }) => entries.choices(accountId),
    'audit.startExport': (input) => jobs.start(input),
    'audit.exports': (input) => jobs.page(input),
    'audit.downloadExport': (ref) => jobs.download(ref),
  }

  return { surface, handlers }
}
