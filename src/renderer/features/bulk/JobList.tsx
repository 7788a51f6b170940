import { IconStack2 } from '@tabler/icons-react'
import { Ago } from '../../components/Ago.tsx'
import { DataTable } from '../../components/DataTable.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { sentenceCase } from '../../components/format.ts'
import { Page } from '../../components/Page.tsx'
import { JobStatus, tally } from './JobProgress.tsx'

export default function JobList() {
  return (
    <Page title="Bulk jobs">
      <DataTable
        method="bulk.list"
        input={{}}
        noun="job"
        columns={[
          { title: 'Job', cell: (job) => job.title },
          { title: 'For', width: 110, cell: (job) => sentenceCase(job.kind) },
          { title: 'Status', width: 130, cell: (job) => <JobStatus job={job} /> },
          { title: 'Progress', cell: tally },
          { title: 'Started', width: 110, cell: (job) => <Ago at={job.createdAt} /> },
        ]}
        href={(job) => `/bulk/${job.id}`}
        empty={
          <EmptyState icon={IconStack2} title="No bulk jobs">
            Tick several screens or campaigns to change them together. A job is listed for 30 days.
          </EmptyState>
        }
      />
    </Page>
  )
}
