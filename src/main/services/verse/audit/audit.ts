import type { auditMethods } from '../../../../shared/contract/audit.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import type { Surface, VerseParts } from '../surface.ts'
import { createEntries } from './entries.ts'
import { createExports } from './exports.ts'
import { createAuditSync } from './sync.ts'

export function createAudit(parts: VerseParts) {
  const entries = createEntries(parts)
  const jobs = createExports(parts, entries)
  const readLog = createAuditSync(parts, entries)

  const surface: Surface = {
    topic: 'audit',
    root: '/audit',
    everyMs: 5 * MINUTE,
    watchedEveryMs: 20 * SECOND,
    async sync(accountId, signal, asked) {
      if (asked) await jobs.lookNow(accountId, signal)
      const log = await readLog(accountId, signal)
      const unreadJobs = jobs.unread(accountId)
      return {
        skipped: [...unreadJobs, ...log.skipped],
        skippedCount: unreadJobs.length + log.skippedCount,
        gaps: log.gaps,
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

  return { surface, handlers, resume: () => jobs.resume() }
}
