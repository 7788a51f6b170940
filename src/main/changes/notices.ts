import type { AttentionItem } from '../../shared/contract/app.ts'
import type { BulkJob } from '../../shared/contract/bulk.ts'
import { plural } from '../../shared/plural.ts'
import type { Rule } from '../alerts/conditions.ts'
import type { Queries } from './queries.ts'

const NAMED_ON_OVERVIEW = 3
const MOST_ALERTS = 100

const pathOf = ({ id }: BulkJob) => `/changes/${id}`
const among = (condition: string): [string, number] => [
  `? AND id IN (SELECT job_id FROM changes WHERE ${condition})`,
  1,
]

/** What the Overview and the alerts say of changes that have halted or failed. */
export function createNotices({ list }: Queries) {
  const halted = (limit: number) =>
    list({ where: [among('halt_cause NOT NULL')] }, { offset: 0, limit })
      .rows.filter(({ state }) => state === 'halted')
      .map((job) => ({
        job,
        title: `“${job.title}” has halted`,
        detail: `${job.haltedBy} Open it to go on, undo or cancel.`,
      }))

  const failed = (condition: string, limit: number) =>
    list({ having: 'failed', where: [among(condition)] }, { offset: 0, limit }).rows

  const attention = (): AttentionItem[] => [
    ...halted(MOST_ALERTS).map(({ job, title, detail }) => ({
      id: `halted:${job.id}`,
      severity: 'warning' as const,
      title,
      detail,
      path: pathOf(job),
    })),
    // Whoever made a single edit was told of its failure at the time.
    ...failed(`origin != 'edit'`, NAMED_ON_OVERVIEW).map((job) => ({
      id: `bulk:${job.id}`,
      severity: 'warning' as const,
      title: `${plural(job.failed, 'change')} failed in a bulk job`,
      detail: `${job.title}. Retry the failures, or remove the job.`,
      path: `/bulk/${job.id}`,
    })),
  ]

  /** Nobody is watching when a dated change or a put-back runs, so its failures are told too. */
  const alertRule: Rule = {
    kind: 'change_stopped',
    reads: ['bulk'],
    find: () =>
      [
        ...halted(MOST_ALERTS).map((each) => ({ ...each, cause: 'halted' })),
        ...failed(`origin = 'put_back' OR settings ->> '$.timing.startAt' NOT NULL`, MOST_ALERTS)
          .filter(({ state }) => state !== 'halted' && state !== 'running')
          .map((job) => ({
            job,
            title: `“${job.title}” failed on ${plural(job.failed, 'row')}`,
            detail: 'Open it to see why, and to retry.',
            cause: 'failed',
          })),
      ].map(({ job, title, detail, cause }) => ({
        accountId: null,
        subject: `${job.id} ${cause}`,
        title,
        body: detail,
        path: pathOf(job),
      })),
  }

  return { attention, alertRule }
}
