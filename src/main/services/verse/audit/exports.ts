import { z } from 'zod'
import type { AuditExport, AuditFilter } from '../../../../shared/contract/audit.ts'
import type { ListInput, Ref } from '../../../../shared/contract/common.ts'
import { hasCode, invalidField, PlacardError } from '../../../../shared/errors.ts'
import { DAY, MINUTE, SECOND, toInstant } from '../../../../shared/time.ts'
import { describeOtherLinks, type FileLink } from '../../../net/file-link.ts'
import { readJson } from '../../../net/reply.ts'
import { type DocRow, readDocPage, readDocs } from '../../../store/docs.ts'
import { stored } from '../../../store/stored.ts'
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
  const { db, clock, verse, changes, jobs, log } = parts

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
      if (state !== job.state || job.problem) {
        put({ ...job, ...news, state, problem: problem && log.scrub(problem).slice(0, 300) })
      }
      return link
    } catch (error) {
      if (!hasCode(error, 'not_found', 'out_of_scope')) throw error
      put({ ...job, ...GONE, ...(error.code === 'out_of_scope' && { problem: error.message }) })
      return null
    }
  }

  /** A reply that cannot be read may be followed by one that can, so the export stays running. */
  async function lookOrNote(job: AuditExport, signal: AbortSignal) {
    await look(job, signal).catch((error: unknown) => {
      if (!hasCode(error, 'bad_reply', 'service_error', 'service_rejected')) throw error
      if (job.problem !== error.message) put({ ...job, problem: error.message })
    })
  }

  const following = jobs.define({
    name: 'audit_export',
    topic: 'audit',
    input: stored('audit export’s job', z.object({})),
    keptMs: DAY,
    async run({ accountId, id, signal }) {
      const isThis = (job: AuditExport) => job.id === id
      const job = running(accountId).find(isThis)
      if (job) await lookOrNote(job, signal)
      const left = running(accountId)
      if (!job || !left.some(isThis)) return undefined
      // Less often as it ages, and at most 30 times a minute for all of an account's exports.
      const byAge = Math.min(LOOK_EVERY_MS.latest, (clock.now() - Date.parse(job.startedAt)) / 4)
      return { againInMs: Math.max(byAge, LOOK_EVERY_MS.soonest * left.length) }
    },
  })

  function follow({ accountId, id }: Ref) {
    const startsAt = clock.now() + LOOK_EVERY_MS.soonest
    following.add('Follow an audit export', [{ accountId, id, input: {} }], { startsAt })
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
        const job = put({
          accountId,
          id: readJson(reply, wireJobId),
          startedAt: toInstant(clock.now()),
          destination: destination ?? null,
          filter,
          state: 'running',
          entries: null,
          problem: null,
        })
        follow(job)
        return job
      })
    },

    /** For a sync that someone is waiting on. */
    async lookNow(accountId: string, signal: AbortSignal) {
      for (const job of running(accountId)) await lookOrNote(job, signal)
    },
    unread: (accountId: string) =>
      running(accountId).flatMap(({ id, problem }) => (problem ? `export ${id} (${problem})` : [])),

    /** Follows the exports that have no job: those of an earlier release, or of a restored backup. */
    resume() {
      const followed = new Set(following.allSteps('waiting').map(({ id }) => id))
      try {
        for (const job of where(`doc ->> 'state' = 'running'`))
          if (!followed.has(job.id)) follow(job)
      } catch (error) {
        log.warn('Audit exports will be looked at only on a sync', { error })
      }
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
