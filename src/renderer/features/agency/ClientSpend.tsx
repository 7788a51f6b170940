import { ActionIcon, Group, SegmentedControl, Select, Text } from '@mantine/core'
import { IconBriefcase, IconRefresh } from '@tabler/icons-react'
import { useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import type { Account } from '../../../shared/contract/accounts.ts'
import { reportGroup, type ReportGroup } from '../../../shared/contract/agency.ts'
import type { RangeChoice } from '../../../shared/date-range.ts'
import { useAccounts } from '../../app/accounts.ts'
import { call } from '../../app/bridge.ts'
import { useRead } from '../../app/data.ts'
import { accountOption } from '../../components/AccountFilter.tsx'
import { StagingBadge } from '../../components/AccountMarks.tsx'
import { Ago } from '../../components/Ago.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { ExportButton } from '../../components/ExportButton.tsx'
import { sentenceCase } from '../../components/format.ts'
import { Loading } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { RangePicker, useRange } from '../../components/RangePicker.tsx'
import { SpendReport } from './SpendReport.tsx'

const TITLE = 'Client spend'

export default function ClientSpend() {
  const agencies = useAccounts('clients')
  const [chosenId, setChosenId] = useState<string | null>(null)
  const agency = agencies.find(({ id }) => id === chosenId) ?? agencies[0]
  if (agency) return <AgencySpend agency={agency} agencies={agencies} onAgency={setChosenId} />
  return (
    <Page title={TITLE}>
      <EmptyState icon={IconBriefcase} title="No agency is connected">
        Connect an agency’s VERSE token, from Accounts.
      </EmptyState>
    </Page>
  )
}

interface Props {
  agency: Account
  agencies: Account[]
  onAgency: (id: string | null) => void
}

function AgencySpend({ agency, agencies, onAgency }: Props) {
  const [choice, setChoice] = useState<RangeChoice>('last30')
  const [group, setGroup] = useState<ReportGroup>('client')
  const request = { accountId: agency.id, group, ...useRange(choice) }
  // The saved report shows at once, and offline, while a newer one is fetched.
  const report = useRead('agency.report', request).data?.report
  const fetching = useQuery({
    queryKey: ['agency.fetchReport', request],
    queryFn: () => call('agency.fetchReport', request),
    gcTime: 0,
  })

  const actions = (
    <>
      {report && (
        <Text size="xs" c="dimmed">
          Updated <Ago at={report.fetchedAt} />
        </Text>
      )}
      <ActionIcon
        variant="subtle"
        color="gray"
        aria-label="Refresh"
        loading={fetching.isFetching}
        onClick={() => void fetching.refetch()}
      >
        <IconRefresh size={16} />
      </ActionIcon>
      <ExportButton method="agency.exportReport" input={request} disabled={!report} />
    </>
  )
  return (
    <Page title={TITLE} badge={<StagingBadge account={agency} />} actions={actions}>
      <Group gap="xs">
        <RangePicker value={choice} onChange={setChoice} />
        <SegmentedControl
          aria-label="Group by"
          data={reportGroup.options.map((value) => ({ value, label: sentenceCase(value) }))}
          value={group}
          onChange={(value) => setGroup(reportGroup.parse(value))}
        />
        {agencies.length > 1 && (
          <Select
            aria-label="Agency"
            allowDeselect={false}
            data={agencies.map(accountOption)}
            value={agency.id}
            onChange={onAgency}
          />
        )}
        <Text size="sm" c="dimmed" ml="auto">
          Across every client of {agency.label}
        </Text>
      </Group>
      <ErrorAlert error={fetching.error} />
      {report ? <SpendReport report={report} group={group} /> : !fetching.error && <Loading />}
    </Page>
  )
}
