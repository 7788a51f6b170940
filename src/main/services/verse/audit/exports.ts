import type { AuditExport, AuditFilter } from '../../../../shared/contract/audit.ts'
import type { ListInput, Ref } from '../../../../shared/contract/common.ts'
import { hasCode, invalidField, PlacardError } from '../../../../shared/errors.ts'
import { MINUTE, SECOND, toInstant } from '../../../../shared/time.ts'
import { describeOtherLinks, type FileLink } from '../../../net/file-link.ts'
import { readJson } from '../../../net/reply.ts'
import { type DocRow, readDocPage, readDocs } from '../../../store/docs.ts'
import { AUDIT_FILTERS, auditDestination } from '../assumptions.ts'
import { route } from '../client.ts'
import type { VerseParts } from '../surface.ts'
import type { Entries } from './entries.ts'
import { offerExportFile } from './export-file.ts'
import { storedExport, wireJob, wireJobId } from './wire.ts'

const LOOK_EVERY_MS = { soonest: 2 * SECOND, latest: MINUTE }

const GONE = {
  state: 'failed',
  problem: 'VERSE no longer has this export. Start another.',
} as const

export function createExports(parts: VerseParts, entries: Entries) {
  const { db, clock, verse, changes, scheduler, log } = parts

  const where = (clause: string, ...values: string[]) =>
    readDocs(
      db,
      storedExport,
      db.all<DocRow>(`SELECT account_id, doc FROM audit_exports WHERE ${clause}`, ...values),
    )
  const running = (accountId: string) =>
    where(`account_id = ? AND doc ->> 'state' = 'running'`, accountId)

  function put({ accountId, ...doc }: AuditExport): AuditExport {
    const sql =
      'INSERT INTO audit_exports VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET doc = excluded.doc'
    db.durably(() => db.run(sql, accountId, doc.id, JSON.stringify(doc)))
    changes.announce('audit')
    return { accountId, ...doc }
  }

  /** Brings a job up to date. Its signed URL is returned and never stored. */
  async function look(job: AuditExport, signal?: AbortSignal): Promise<FileLink | null> {
    const lane = signal ? 'list' : 'click'
    const request = { path: route`/audit/export/${job.id}`, signal, lane } as const
    try {
      const { status, state, link, problem, ...news } = await verse.read(
        job.accountId,
        request,
        wireJob,
      )
      if (state === null) {
        const message = `VERSE calls the export “${status.slice(0, 40)}”, which Placard does not know.`
        throw new PlacardError('bad_reply', message)
      }
      if (state !== job.state) {
        put({ ...job, ...news, state, problem: problem && log.scrub(problem).slice(0, 300) })
      }
      return link
    } catch (error) {
      if (!hasCode(error, 'not_found', 'out_of_scope')) throw error
      put({ ...job, ...GONE, ...(error.code === 'out_of_scope' && { problem: error.message }) })
      return null
    }
  }

  return {
    start(input: { accountId: string; filter: AuditFilter; destination?: string }) {
      const { accountId, filter, destination } = input
      const { actor, entityType, action, from, to } = filter
      if (from && to && Date.parse(from) >= Date.parse(to)) {
        throw invalidField('filter.to', 'The end must come after the start.')
      }
      const body = {
        ...auditDestination(destination),
        [AUDIT_FILTERS.actor]: actor && entries.actorId(accountId, actor),
        [AUDIT_FILTERS.entityType]: entityType,
        [AUDIT_FILTERS.action]: action,
        [AUDIT_FILTERS.from]: from,
        [AUDIT_FILTERS.to]: to,
      }
      const write = { method: 'POST', path: '/audit/export', body, topic: 'audit' } as const
      return verse.write(accountId, write, (reply) => {
        scheduler.runSoon(accountId, 'audit')
        return put({
          accountId,
          id: readJson(reply, wireJobId),
          startedAt: toInstant(clock.now()),
          destination: destination ?? null,
          filter,
          state: 'running',
          entries: null,
          problem: null,
        })
      })
    },

    /** Looks at each running job, and says which could not be read. */
    async follow(accountId: string, signal: AbortSignal): Promise<string[]> {
      const skipped: string[] = []
      for (const job of running(accountId)) {
        await look(job, signal).catch((error: unknown) => {
          if (!hasCode(error, 'bad_reply', 'service_error', 'service_rejected')) throw error
          skipped.push(`export ${job.id} (${error.message})`)
        })
      }
      return skipped
    },

    /** How soon to look again: less often as jobs age, and at most 50 times a minute in all. */
    nextLookMs(accountId: string): number | undefined {
      const ages = running(accountId).map(({ startedAt }) => clock.now() - Date.parse(startedAt))
      if (ages.length === 0) return undefined
      const byAge = Math.min(LOOK_EVERY_MS.latest, Math.min(...ages) / 4)
      return Math.max(byAge, LOOK_EVERY_MS.soonest * ages.length)
    },

    page: ({ accountId, offset, limit }: ListInput) =>
      readDocPage(db, storedExport, {
        from: 'audit_exports',
        filters: [['account_id = ?', accountId]],
        orderBy: 'rowid DESC',
        offset,
        limit,
      }),

    async download({ accountId, id }: Ref) {
      const [job] = where('account_id = ? AND id = ?', accountId, id)
      if (!job) throw new PlacardError('not_found', `There is no audit export ${id}.`)
      if (job.destination) {
        throw new PlacardError(
          'conflict',
          `This export has no file: it goes to ${job.destination}.`,
        )
      }
      // Signed URLs expire, so each download asks for a new one.
      const link = await look(job)
      if (link?.url) return offerExportFile(parts, job, link.url)
      const [latest] = where('account_id = ? AND id = ?', accountId, id)
      if (link && latest?.state === 'completed') {
        const why = link.otherFields.length > 0 ? describeOtherLinks(link) : 'it gives no link'
        throw new PlacardError('bad_reply', `VERSE has finished this export, but ${why}.`)
      }
      throw new PlacardError(
        'conflict',
        latest?.problem ?? 'VERSE has no file for this export yet.',
      )
    },
  }
}
