import { Text } from '@mantine/core'
import { IconUsers } from '@tabler/icons-react'
import { type Lift, SMALLEST_SAMPLE } from '../../../shared/contract/reports.ts'
import { plural } from '../../../shared/plural.ts'
import { useRead } from '../../app/data.ts'
import { type Column, DataTable } from '../../components/DataTable.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { formatCount, formatPercent, NONE, sentenceCase } from '../../components/format.ts'
import { Status, type Tone } from '../../components/Status.tsx'
import { Fetched } from './Fetched.tsx'
import { useFetch } from './use-fetch.ts'
import type { TabProps } from './use-report-view.ts'

const READINGS: Record<Lift['reading'], [Tone, string]> = {
  lift: ['good', 'Clear lift'],
  drop: ['bad', 'Clear drop'],
  inconclusive: ['quiet', 'Could be chance'],
  sample_too_small: ['warning', 'Sample too small'],
  sample_unknown: ['warning', 'Sample not given'],
}

const points = (share: number) => (Math.abs(share) * 100).toFixed(1)

function group(share: number | null, people: number | null) {
  return (
    <>
      {share === null ? NONE : formatPercent(share, 1)}
      {people !== null && (
        <Text size="xs" c="dimmed">
          of {formatCount(people)}
        </Text>
      )}
    </>
  )
}

const COLUMNS: Column<Lift, never>[] = [
  { title: 'Campaign', cell: (row) => row.campaign },
  { title: 'Measure', width: 105, cell: (row) => sentenceCase(row.measure) },
  {
    title: 'Exposed',
    width: 95,
    figure: true,
    cell: (row) => group(row.exposedRate, row.exposedSample),
  },
  {
    title: 'Control',
    width: 95,
    figure: true,
    cell: (row) => group(row.controlRate, row.controlSample),
  },
  {
    title: 'Lift, in points',
    width: 125,
    figure: true,
    cell: ({ delta, margin }) => (
      <Text span inherit c={margin === null ? 'dimmed' : undefined}>
        {delta < 0 ? '−' : '+'}
        {points(delta)}
        {margin !== null && ` ± ${points(margin)}`}
      </Text>
    ),
  },
  {
    title: 'Reading',
    width: 160,
    cell: ({ reading }) => <Status tone={READINGS[reading][0]}>{READINGS[reading][1]}</Status>,
  },
]

export function BrandLift({ view: { accountId } }: TabProps) {
  const fetch = useFetch('reports.fetchBrandLift', { accountId })
  const report = useRead('reports.brandLift', { accountId, limit: 1 }).data
  const explanation = (
    <Text size="sm" c="dimmed" maw={760}>
      People who saw a campaign, against people who did not. A lift is clear when it is larger than
      its 95% margin. With fewer than {SMALLEST_SAMPLE} people in either group it means little.
      {report &&
        report.skipped > 0 &&
        ` ${plural(report.skipped, 'survey')} from VERSE could not be read.`}
    </Text>
  )
  return (
    <Fetched
      fetch={fetch}
      at={report?.fetchedAt}
      warnings={report?.warnings}
      controls={explanation}
    >
      <DataTable
        method="reports.brandLift"
        input={{ accountId }}
        noun="result"
        rowHeight={48}
        columns={COLUMNS}
        empty={
          <EmptyState icon={IconUsers} title="No surveys yet">
            Results appear for campaigns that opted in to brand-lift surveys in VERSE.
          </EmptyState>
        }
      />
    </Fetched>
  )
}
