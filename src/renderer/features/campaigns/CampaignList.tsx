import { Button, Group, Text } from '@mantine/core'
import { IconPlus, IconSpeakerphone } from '@tabler/icons-react'
import { Link } from 'wouter'
import type { Output } from '../../../shared/contract/methods.ts'
import { formatMoney } from '../../../shared/money.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useAccounts } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { AccountFilter } from '../../components/AccountFilter.tsx'
import { ReadOnlyNotice, StagingBadge } from '../../components/AccountMarks.tsx'
import { DataTable } from '../../components/DataTable.tsx'
import { FilterSelect } from '../../components/FilterSelect.tsx'
import { formatCount, sentenceCase } from '../../components/format.ts'
import { ListEmpty } from '../../components/ListEmpty.tsx'
import { Page } from '../../components/Page.tsx'
import { RangePicker, useRange } from '../../components/RangePicker.tsx'
import { SearchInput } from '../../components/SearchInput.tsx'
import { useSelection } from '../../components/use-selection.ts'
import { useWide } from '../../components/use-wide.ts'
import { EditCampaigns } from '../changes/EditCampaigns.tsx'
import { campaignColumns } from './columns.tsx'
import { useListView } from './use-list-view.ts'

export default function CampaignList() {
  const accounts = useAccounts('campaigns')
  const [{ search, status, accountId, scheduled, order }, change] = useListView()
  const range = useRange(scheduled ?? 'today')
  const summary = useRead('campaigns.summary', { accountId }, { keepPrevious: true }).data
  const isWide = useWide()
  const shown = accounts.filter(({ id }) => !accountId || id === accountId)
  // A total of real and staging money would mean nothing.
  const mixesStaging = new Set(shown.map(({ staging }) => staging)).size > 1
  const counts = { ...(status && { [status]: 0 }), ...summary?.statuses }
  const filter = { search, status, accountId, scheduled: scheduled && range }
  const selection = useSelection(filter)
  const newCampaign = shown.some(({ readOnly }) => !readOnly) && (
    <Button component={Link} href="/campaigns/new" leftSection={<IconPlus size={15} />}>
      New campaign
    </Button>
  )

  return (
    <Page
      title="Campaigns"
      topics={['campaigns']}
      badge={shown.length === 1 && <StagingBadge account={shown[0]} />}
      actions={<>{newCampaign}</>}
    >
      <ReadOnlyNotice accounts={shown} things="campaigns" />
      <Group gap="xs">
        <SearchInput
          label="Search campaigns"
          value={search}
          onChange={(text) => change({ search: text })}
        />
        <FilterSelect
          label="Status"
          options={Object.entries(counts)
            .map(([value, count]) => ({
              value,
              label: `${sentenceCase(value)} (${formatCount(count)})`,
            }))
            .toSorted((a, b) => a.label.localeCompare(b.label))}
          value={status}
          onChange={(value) => change({ status: value })}
        />
        <RangePicker
          label="Scheduled in"
          value={scheduled}
          onChange={(choice) => change({ scheduled: choice })}
          none={{ label: 'Any dates', onChoose: () => change({ scheduled: undefined }) }}
        />
        <AccountFilter
          surface="campaigns"
          value={accountId}
          onChange={(id) => change({ accountId: id })}
        />
        {summary && !mixesStaging && <LiveSpend {...summary} />}
      </Group>
      <DataTable
        method="campaigns.list"
        input={filter}
        noun="campaign"
        columns={campaignColumns(accounts, isWide)}
        order={order}
        onOrder={(next) => change({ order: next })}
        href={(campaign) => pathTo('campaigns', campaign)}
        selectable={
          newCampaign
            ? {
                selection,
                nameOf: ({ name }) => name,
                actions: <EditCampaigns selection={selection} />,
              }
            : undefined
        }
        rowHeight={48}
        empty={
          <ListEmpty
            topic="campaigns"
            filtered={Boolean(search || status || scheduled)}
            icon={IconSpeakerphone}
            title="No campaigns yet"
            action={newCampaign}
          >
            A campaign puts your creatives on screens in the cities and venues you choose.
          </ListEmpty>
        }
      />
    </Page>
  )
}

function LiveSpend({ liveBudget, liveSpent }: Output<'campaigns.summary'>) {
  if (liveBudget.length === 0) return null
  return (
    <Text size="sm" c="dimmed" ml="auto">
      Live:{' '}
      <Text span inherit c="bright" fw={600}>
        {liveSpent.map(formatMoney).join(' + ')}
      </Text>{' '}
      spent of {liveBudget.map(formatMoney).join(' + ')}
    </Text>
  )
}
