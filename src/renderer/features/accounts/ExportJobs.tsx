import { useAccounts } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { ExportTable } from '../../components/ExportTable.tsx'
import { sentenceCase } from '../../components/format.ts'
import { standing } from './job-standing.ts'

/** Every polling job in one file, with those of an agency's clients, which no card lists. */
export function ExportJobs() {
  const jobs = useRead('sync.status', {}).data?.rows ?? []
  const byAccount = Map.groupBy(jobs, ({ accountId }) => accountId)
  const rows = useAccounts().flatMap(({ id, label, surfaces }) =>
    (byAccount.get(id) ?? [])
      .filter(({ topic }) => surfaces.includes(topic))
      .map((job) => [
        label,
        sentenceCase(job.job),
        standing(job)[1],
        job.syncedAt,
        job.nextAt,
        job.error?.message ?? [...job.gaps, ...job.skipped].join('; '),
      ]),
  )
  return (
    <div>
      <ExportTable
        name="sync-jobs"
        head={['Account', 'Data', 'Status', 'Updated', 'Next', 'Notes']}
        rows={rows}
      />
    </div>
  )
}
