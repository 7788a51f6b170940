import { IconHistory } from '@tabler/icons-react'
import { useState } from 'react'
import { useRoute } from 'wouter'
import { HISTORY_DAYS } from '../../../shared/contract/bulk.ts'
import { Ago } from '../../components/Ago.tsx'
import { DataTable } from '../../components/DataTable.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { NONE } from '../../components/format.ts'
import { Page } from '../../components/Page.tsx'
import { SearchInput } from '../../components/SearchInput.tsx'
import { ChangeTabs } from './ChangeTabs.tsx'
import { JobStatus, tally } from './JobProgress.tsx'
import { nextStep, ORIGINS } from './words.ts'

const NO_HISTORY = `Each edit to a screen, playlist or campaign is listed here, and can be undone for ${HISTORY_DAYS} days.`
const NO_PLANS = 'Tick screens or campaigns, choose Edit selected, and give the change a date.'

export default function ChangeList() {
  const [upcoming] = useRoute('/changes/upcoming')
  const [search, setSearch] = useState('')
  const nothing = upcoming ? 'Nothing is planned' : 'No changes yet'
  return (
    <Page
      title="Changes"
      actions={<SearchInput label="Search changes" value={search} onChange={setSearch} />}
    >
      <ChangeTabs />
      <DataTable
        method="bulk.list"
        input={{ edits: true, upcoming, search }}
        noun="change"
        columns={[
          { title: 'Change', cell: ({ title }) => <span title={title}>{title}</span> },
          { title: 'From', width: 110, wideOnly: true, cell: (job) => ORIGINS[job.origin] },
          { title: 'Status', width: 130, cell: (job) => <JobStatus job={job} /> },
          {
            title: 'Progress',
            width: 210,
            cell: (job) => <span title={tally(job)}>{tally(job)}</span>,
          },
          { title: 'Next', width: 220, cell: (job) => nextStep(job) ?? NONE },
          { title: 'Made', width: 100, wideOnly: true, cell: (job) => <Ago at={job.createdAt} /> },
        ]}
        href={(job) => `/changes/${job.id}`}
        empty={
          <EmptyState icon={IconHistory} title={search ? 'Nothing matches' : nothing}>
            {search && 'Search by a change’s title, or by the name of what it changed.'}
            {!search && (upcoming ? NO_PLANS : NO_HISTORY)}
          </EmptyState>
        }
      />
    </Page>
  )
}
