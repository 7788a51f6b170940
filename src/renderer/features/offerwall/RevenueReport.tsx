import { Group, SegmentedControl, Text } from '@mantine/core'
import { IconCoins } from '@tabler/icons-react'
import { useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { useParams } from 'wouter'
import {
  type ReportGrouping,
  reportGrouping,
  type ReportRequest,
} from '../../../shared/contract/offerwall.ts'
import { decodeRange, type RangeChoice } from '../../../shared/date-range.ts'
import { plural } from '../../../shared/plural.ts'
import { call } from '../../app/bridge.ts'
import { useRead } from '../../app/data.ts'
import { Ago } from '../../components/Ago.tsx'
import { DataTable, type Order } from '../../components/DataTable.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { formatShortDay } from '../../components/format.ts'
import { Loading } from '../../components/Loaded.tsx'
import { ReadWarnings } from '../../components/ReadWarnings.tsx'
import { Page } from '../../components/Page.tsx'
import { RangePicker, useRange } from '../../components/RangePicker.tsx'
import { Section } from '../../components/Section.tsx'
import { useSyncStates } from '../../components/use-sync.ts'
import { OneSite, type SiteProps } from './OneSite.tsx'
import { columnsBy, type Sort } from './report-columns.tsx'
import { ReportStats } from './ReportStats.tsx'
import { RevenueChart } from './RevenueChart.tsx'

const LEADERS = 7
const MOST_DAYS_DRAWN = 1000

export default function RevenueReport() {
  return (
    <Page title="Offerwall" topics={['offerwall']}>
      <OneSite>{(site) => <SiteReport {...site} />}</OneSite>
    </Page>
  )
}

/** Fetches the report on screen, and again after each poll, so that "Refresh" renews it too. */
function useFetchedReport(request: ReportRequest) {
  const poll = useSyncStates(['offerwall']).find(({ accountId }) => accountId === request.accountId)
  const { error, isFetching } = useQuery({
    queryKey: ['offerwall.fetchReport', request, poll?.syncedAt],
    queryFn: () => call('offerwall.fetchReport', request),
  })
  // The page already says why a poll fails.
  return {
    isFetching,
    error: error?.code === poll?.error?.code ? null : error,
    hasFailed: Boolean(error),
  }
}

function SiteReport({ accountId, picker }: SiteProps) {
  const { day } = useParams()
  const [choice, setChoice] = useState<RangeChoice>(decodeRange(`${day}_${day}`) ?? 'last30')
  const [groupBy, setGroupBy] = useState<ReportGrouping>(day ? 'offer' : 'day')
  const [chosenOrder, setOrder] = useState<Order<Sort>>()
  const request = { accountId, ...useRange(choice), groupBy }
  const fetching = useFetchedReport(request)
  const isByDay = groupBy === 'day'
  const report = useRead('offerwall.report', {
    ...request,
    sort: isByDay ? 'name' : 'revenue',
    descending: true,
    limit: isByDay ? MOST_DAYS_DRAWN : LEADERS,
  }).data
  const title = isByDay ? 'Revenue by day' : `Highest revenue by ${groupBy}`

  return (
    <>
      <Group gap="xs">
        {picker}
        <RangePicker value={choice} onChange={setChoice} />
        <SegmentedControl
          aria-label="Group by"
          data={reportGrouping.options.map((value) => ({ value, label: `By ${value}` }))}
          value={groupBy}
          onChange={(value) => {
            setGroupBy(reportGrouping.parse(value))
            setOrder(undefined)
          }}
        />
        {fetching.hasFailed && report?.fetchedAt && (
          <Text size="xs" c="dimmed">
            This report was fetched <Ago at={report.fetchedAt} />.
          </Text>
        )}
      </Group>
      <ErrorAlert error={fetching.error} />
      <ErrorAlert
        error={
          report?.skipped[0]
            ? {
                message: `${plural(report.skipped.length, 'row')} could not be read, such as ${report.skipped[0]}.`,
              }
            : null
        }
      />
      <ReadWarnings warnings={report?.warnings} />
      {!report?.summary && !fetching.hasFailed && <Loading />}
      {report?.summary && (
        <>
          <ReportStats {...report.summary} />
          {report.total > 1 && (
            <Section title={title}>
              <RevenueChart
                label={title}
                height={180}
                sideways={groupBy === 'offer'}
                bars={
                  isByDay
                    ? report.rows
                        .toReversed()
                        .map(({ key, revenue }) => ({ name: formatShortDay(key), revenue }))
                    : report.rows
                }
              />
            </Section>
          )}
          <DataTable
            method="offerwall.report"
            input={request}
            noun="row"
            columns={columnsBy(groupBy)}
            order={chosenOrder ?? { sort: isByDay ? 'name' : 'revenue', descending: true }}
            onOrder={setOrder}
            empty={
              <EmptyState icon={IconCoins} title="No traffic on these days">
                Choose other days, or put the offerwall on your site from Integration.
              </EmptyState>
            }
          />
        </>
      )}
    </>
  )
}
