import { Button, Group, Text } from '@mantine/core'
import { IconDownload, IconQrcode } from '@tabler/icons-react'
import { useMutation } from '@tanstack/react-query'
import type { Scan, ScanQuery } from '../../../shared/contract/reports.ts'
import { REPORT_ZONE } from '../../../shared/date-range.ts'
import { plural } from '../../../shared/plural.ts'
import { call } from '../../app/bridge.ts'
import { showError, useRead } from '../../app/data.ts'
import { saveDownload } from '../../app/save-download.ts'
import { type Column, DataTable } from '../../components/DataTable.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { NONE, orNone, sentenceCase } from '../../components/format.ts'
import { RangePicker, useRange } from '../../components/RangePicker.tsx'
import { CampaignSelect } from './CampaignChoice.tsx'
import { Fetched } from './Fetched.tsx'
import { Filters } from './Filters.tsx'
import { formatMoment } from './periods.ts'
import { useFetch } from './use-fetch.ts'
import type { TabProps } from './use-report-view.ts'

const COLUMNS: Column<Scan, never>[] = [
  {
    title: `Time (${REPORT_ZONE})`,
    width: 185,
    cell: (scan) => <span className="figure">{formatMoment(scan.at)}</span>,
  },
  { title: 'Campaign', cell: (scan) => scan.campaign ?? scan.campaignId ?? NONE },
  { title: 'Creative', cell: (scan) => scan.creative ?? scan.creativeId ?? NONE },
  { title: 'Venue', cell: (scan) => scan.venue ?? scan.venueId ?? NONE },
  { title: 'Screen', wideOnly: true, width: 115, cell: (scan) => scan.screenId ?? NONE },
  { title: 'City', width: 115, cell: ({ city }) => orNone(city, sentenceCase) },
  {
    title: 'Daypart',
    wideOnly: true,
    width: 110,
    cell: ({ daypart }) => orNone(daypart, sentenceCase),
  },
]

export function ScanLog({ view, change }: TabProps) {
  const choice = view.range ?? 'last7'
  const { accountId, campaignId, filters } = view
  const query = { accountId, campaignId, ...filters, range: useRange(choice) }
  const fetch = useFetch('reports.fetchScans', query)
  const log = useRead('reports.scans', { ...query, limit: 1 }).data
  const controls = (
    <>
      <CampaignSelect view={view} change={change} allowsAll />
      <RangePicker value={choice} onChange={(range) => change({ range })} />
      <Filters view={view} change={change} />
    </>
  )
  return (
    <Fetched fetch={fetch} at={log?.fetchedAt} warnings={log?.warnings} controls={controls}>
      {log && (log.total > 0 || log.isPartial || log.skipped > 0) && (
        <Group justify="space-between" wrap="nowrap">
          <Text size="sm" c="dimmed">
            {log.isPartial
              ? 'This is the start of a longer log. Export it to get every scan.'
              : 'This is every scan that matches.'}
            {log.skipped > 0 && ` ${plural(log.skipped, 'row')} from VERSE could not be read.`}
          </Text>
          <ExportAll query={query} />
        </Group>
      )}
      <DataTable
        method="reports.scans"
        input={query}
        noun="scan"
        rowHeight={36}
        columns={COLUMNS}
        empty={
          <EmptyState icon={IconQrcode} title="No scans to show">
            Choose other dates or clear a filter.
          </EmptyState>
        }
      />
    </Fetched>
  )
}

function ExportAll({ query }: { query: ScanQuery }) {
  const { mutate, isPending } = useMutation({
    mutationFn: async () => {
      const download = await call('reports.exportScans', query)
      // The bar at the top follows it from here, and the button is free for another.
      saveDownload(download).catch((error: Error) => {
        if (!('code' in error && error.code === 'cancelled')) showError(error)
      })
    },
    onError: showError,
  })
  return (
    <Button
      variant="default"
      flex="none"
      leftSection={<IconDownload size={16} />}
      loading={isPending}
      onClick={() => mutate()}
    >
      Export all scans
    </Button>
  )
}
