import { LineChart } from '@mantine/charts'
import { Alert, Button, SimpleGrid, Stack, Text } from '@mantine/core'
import { IconChartLine } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { MAX_PAGE, type Ref } from '../../../shared/contract/common.ts'
import type { Output } from '../../../shared/contract/methods.ts'
import type { ComparedDay } from '../../../shared/contract/reports.ts'
import { REPORT_ZONE } from '../../../shared/date-range.ts'
import { useAccount } from '../../app/accounts.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { CHART_HEIGHT, countChart } from '../../components/chart-style.ts'
import { type Column, DataTable } from '../../components/DataTable.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { formatCount, formatDay, formatShortDay, NONE, orNone } from '../../components/format.ts'
import { Section } from '../../components/Section.tsx'
import { Stat } from '../../components/Stat.tsx'
import { WithCampaign } from './CampaignChoice.tsx'
import { Fetched } from './Fetched.tsx'
import { useFetch } from './use-fetch.ts'
import type { TabProps } from './use-report-view.ts'

type Comparison = Output<'reports.comparison'>

const VERDICTS = { below: 'Below the band', within: 'Within the band', above: 'Above the band' }

const band = (low: number, high: number) => `${formatCount(low)} – ${formatCount(high)}`

const COLUMNS: Column<ComparedDay, never>[] = [
  { title: `Day (${REPORT_ZONE})`, cell: (row) => formatDay(row.day) },
  { title: 'Forecast', figure: true, cell: (row) => formatCount(row.forecast) },
  { title: 'Actual', figure: true, cell: (row) => orNone(row.actual, formatCount) },
  { title: 'Band to date', figure: true, cell: (row) => band(row.lowToDate, row.highToDate) },
  { title: 'Actual to date', figure: true, cell: (row) => orNone(row.actualToDate, formatCount) },
]

export function ForecastReport(props: TabProps) {
  return (
    <WithCampaign {...props}>
      {(campaign, picker) => <Report campaign={campaign} picker={picker} />}
    </WithCampaign>
  )
}

function Report({ campaign, picker }: { campaign: Ref; picker: ReactNode }) {
  const fetch = useFetch('reports.fetchDelivery', campaign)
  const comparison = useRead('reports.comparison', { ...campaign, limit: MAX_PAGE }).data
  return (
    <Fetched
      fetch={fetch}
      at={comparison?.fetchedAt}
      warnings={comparison?.warnings}
      controls={picker}
    >
      {comparison?.baseline ? (
        <Figures {...comparison} baseline={comparison.baseline} campaign={campaign} />
      ) : (
        <NoForecast campaign={campaign} />
      )}
    </Fetched>
  )
}

function NoForecast({ campaign }: { campaign: Ref }) {
  const take = useCommand('reports.takeForecast')
  const readOnly = useAccount(campaign.accountId)?.readOnly
  return (
    <EmptyState
      icon={IconChartLine}
      title="No forecast was kept for this campaign"
      action={
        !readOnly && (
          <Button loading={take.isPending} onClick={() => take.mutate(campaign)}>
            Take a forecast now
          </Button>
        )
      }
    >
      Placard keeps the forecast of each campaign that it creates.{' '}
      {readOnly
        ? 'Taking one now needs a token that can write.'
        : 'You can take one of this campaign’s present terms. It is marked as taken later.'}
    </EmptyState>
  )
}

interface FiguresProps extends Comparison {
  campaign: Ref
  baseline: NonNullable<Comparison['baseline']>
}

function Figures({ campaign, baseline, standing, rows }: FiguresProps) {
  const { origin, takenAt, termsChanged, forecast } = baseline
  const isLater = origin === 'later'
  const caveats = [
    isLater &&
      `This forecast was taken on ${formatDay(takenAt)}, after the campaign was created. It is not what VERSE expected at the start.`,
    termsChanged && 'The budget, schedule or targets have changed since the forecast was taken.',
  ].filter(Boolean)
  const edge = { color: 'gray.5', strokeDasharray: '4 4' }
  return (
    <>
      {caveats.length > 0 && <Alert color="yellow">{caveats.join(' ')}</Alert>}
      <SimpleGrid cols={3}>
        <Stat
          label={isLater ? 'Forecast, taken later' : 'Forecast at creation'}
          hint="impressions, with 90% confidence"
        >
          {band(forecast.impressionsLow, forecast.impressionsHigh)}
        </Stat>
        <Stat label="Delivered" hint={standing && `to the end of ${formatDay(standing.through)}`}>
          {orNone(standing?.actual, formatCount)}
        </Stat>
        <Stat
          label="Against the forecast"
          hint={
            standing
              ? `${band(standing.low, standing.high)} expected by then`
              : 'Judged after the first whole day'
          }
        >
          {standing ? VERDICTS[standing.verdict] : NONE}
        </Stat>
      </SimpleGrid>
      <Section
        title="Impressions to date"
        aside={
          forecast.pacing.length === 0 && (
            <Text size="xs" c="dimmed">
              VERSE gave no pacing curve, so the band is spread evenly
            </Text>
          )
        }
      >
        <LineChart
          {...countChart}
          aria-label="Forecast against actual"
          h={CHART_HEIGHT}
          data={rows.map((row) => ({ ...row, day: formatShortDay(row.day) }))}
          dataKey="day"
          series={[
            { name: 'highToDate', label: 'Forecast, high', ...edge },
            { name: 'lowToDate', label: 'Forecast, low', ...edge },
            { name: 'actualToDate', label: 'Actual', color: 'accent.5' },
          ]}
          curveType="linear"
          withDots={rows.length === 1}
          withLegend
        />
      </Section>
      <Stack flex={1} mih={200}>
        <DataTable
          method="reports.comparison"
          input={campaign}
          noun="day"
          rowHeight={36}
          empty={null}
          columns={COLUMNS}
        />
      </Stack>
    </>
  )
}
