import { AreaChart } from '@mantine/charts'
import { SegmentedControl, SimpleGrid, Stack } from '@mantine/core'
import { IconChartBar } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { MAX_PAGE, type Ref } from '../../../shared/contract/common.ts'
import type { Output } from '../../../shared/contract/methods.ts'
import type { DeliveryQuery } from '../../../shared/contract/reports.ts'
import { REPORT_ZONE } from '../../../shared/date-range.ts'
import { formatMoney } from '../../../shared/money.ts'
import { useRead } from '../../app/data.ts'
import { CHART_HEIGHT, countChart } from '../../components/chart-style.ts'
import { DataTable } from '../../components/DataTable.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { formatCount, formatPercent, NONE, orNone, sentenceCase } from '../../components/format.ts'
import { RangePicker, useRange } from '../../components/RangePicker.tsx'
import { Section } from '../../components/Section.tsx'
import { Stat } from '../../components/Stat.tsx'
import { DailyChart } from '../campaigns/DailyChart.tsx'
import { useMeasure } from '../campaigns/use-measure.tsx'
import { WithCampaign } from './CampaignChoice.tsx'
import { Fetched } from './Fetched.tsx'
import { Filters } from './Filters.tsx'
import { formatPeriod, formatShortPeriod } from './periods.ts'
import { useFetch } from './use-fetch.ts'
import type { TabProps } from './use-report-view.ts'

const GROUPS = ['day', 'hour'] as const

export function DeliveryReport(props: TabProps) {
  return (
    <WithCampaign {...props}>
      {(campaign, picker) => <Report {...props} campaign={campaign} picker={picker} />}
    </WithCampaign>
  )
}

function Report({
  view,
  change,
  campaign,
  picker,
}: TabProps & { campaign: Ref; picker: ReactNode }) {
  const range = useRange(view.range ?? 'today')
  const query = { ...campaign, ...view.filters, group: view.group, range: view.range && range }
  const fetch = useFetch('reports.fetchDelivery', query)
  const report = useRead('reports.delivery', { ...query, limit: MAX_PAGE }).data
  const controls = (
    <>
      {picker}
      <RangePicker
        value={view.range}
        onChange={(choice) => change({ range: choice })}
        none={{ label: 'Whole campaign', onChoose: () => change({ range: undefined }) }}
      />
      <Filters view={view} change={change} />
      <SegmentedControl
        aria-label="Group by"
        data={GROUPS.map((value) => ({ value, label: sentenceCase(value) }))}
        value={view.group}
        onChange={(group) => change({ group })}
      />
    </>
  )
  return (
    <Fetched fetch={fetch} at={report?.fetchedAt} warnings={report?.warnings} controls={controls}>
      {report && <Figures query={query} {...report} />}
    </Fetched>
  )
}

function Figures({ query, totals, rows }: Output<'reports.delivery'> & { query: DeliveryQuery }) {
  const { measure, label, picker } = useMeasure()
  if (!totals?.impressions) {
    return (
      <EmptyState icon={IconChartBar} title="Nothing was delivered">
        Choose other dates or clear a filter. Delivery takes up to 90 seconds to appear.
      </EmptyState>
    )
  }
  return (
    <>
      <SimpleGrid cols={4}>
        <Stat label="Impressions">{formatCount(totals.impressions)}</Stat>
        <Stat label="Scans">{formatCount(totals.scans)}</Stat>
        <Stat label="Scan rate">{formatPercent(totals.scans / totals.impressions, 2)}</Stat>
        <Stat label="Spend">{orNone(totals.spend, formatMoney)}</Stat>
      </SimpleGrid>
      <Section title={`By ${query.group}, in ${REPORT_ZONE}`} aside={picker}>
        {query.group === 'day' ? (
          <DailyChart
            label={label}
            days={rows.map((row) => ({ day: row.period, count: row[measure] }))}
            height={CHART_HEIGHT}
            ticks={4}
          />
        ) : (
          <AreaChart
            {...countChart}
            aria-label={`${label} by hour`}
            h={CHART_HEIGHT}
            data={rows.map((row) => ({ hour: formatShortPeriod(row.period), count: row[measure] }))}
            dataKey="hour"
            series={[{ name: 'count', label, color: 'accent.5' }]}
            curveType="stepAfter"
            withDots={false}
            withGradient={false}
            strokeWidth={1}
          />
        )}
      </Section>
      <Stack flex={1} mih={260}>
        <DataTable
          method="reports.delivery"
          input={query}
          noun={query.group}
          rowHeight={36}
          empty={null}
          columns={[
            {
              title: `${sentenceCase(query.group)} (${REPORT_ZONE})`,
              cell: (row) => formatPeriod(row.period),
            },
            { title: 'Impressions', figure: true, cell: (row) => formatCount(row.impressions) },
            { title: 'Scans', figure: true, cell: (row) => formatCount(row.scans) },
            {
              title: 'Scan rate',
              figure: true,
              cell: ({ scanRate }) => (scanRate === null ? NONE : formatPercent(scanRate, 2)),
            },
          ]}
        />
      </Stack>
    </>
  )
}
