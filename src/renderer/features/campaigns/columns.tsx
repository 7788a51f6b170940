import { Group, Text } from '@mantine/core'
import type { Account } from '../../../shared/contract/accounts.ts'
import type { Campaign } from '../../../shared/contract/campaigns.ts'
import { formatMoney } from '../../../shared/money.ts'
import { StagingBadge } from '../../components/AccountMarks.tsx'
import { AccountName } from '../../components/AccountName.tsx'
import type { Column } from '../../components/DataTable.tsx'
import { formatDay } from '../../components/format.ts'
import { CampaignActions } from './CampaignActions.tsx'
import { CampaignStatus } from './CampaignStatus.tsx'
import { PacingBar } from './PacingBar.tsx'
import type { Sort } from './use-list-view.ts'

const dayOrDash = (instant: string | null) => (instant ? formatDay(instant) : '–')

/** In a narrow window, or beside a client column, the budget moves under the spend, and the first day gives way to the name. */
export function campaignColumns(accounts: Account[], hasRoom: boolean): Column<Campaign, Sort>[] {
  const hasClients = accounts.some(({ parentId }) => parentId)
  const isWide = hasRoom && !hasClients
  const columns: (Column<Campaign, Sort> | false)[] = [
    {
      title: 'Campaign',
      sort: 'name',
      cell: ({ name, accountId }) => {
        const account = accounts.find(({ id }) => id === accountId)
        return (
          <>
            <Text inherit truncate title={name}>
              {name}
            </Text>
            {accounts.length > 1 && !hasClients && (
              <Group gap={6} wrap="nowrap">
                <Text size="xs" c="dimmed" truncate>
                  {account?.label}
                </Text>
                <StagingBadge account={account} />
              </Group>
            )}
          </>
        )
      },
    },
    hasClients && {
      title: 'Client',
      sort: 'account',
      width: hasRoom ? 190 : 130,
      cell: ({ accountId }) => <AccountName id={accountId} />,
    },
    {
      title: 'Status',
      sort: 'status',
      width: isWide ? 150 : 136,
      cell: ({ status }) => <CampaignStatus status={status} />,
    },
    {
      title: 'Pacing',
      width: isWide ? 260 : 176,
      cell: (campaign) => <PacingBar campaign={campaign} />,
    },
    {
      title: 'Spent',
      sort: 'spent',
      width: 116,
      figure: true,
      cell: ({ spent, budget }) => (
        <>
          {formatMoney(spent)}
          {!isWide && (
            <Text size="xs" c="dimmed">
              of {formatMoney(budget)}
            </Text>
          )}
        </>
      ),
    },
    isWide && {
      title: 'Budget',
      sort: 'budget',
      width: 124,
      figure: true,
      cell: ({ budget }) => formatMoney(budget),
    },
    isWide && {
      title: 'First day',
      sort: 'starts',
      width: 124,
      figure: true,
      cell: ({ starts }) => dayOrDash(starts),
    },
    {
      title: 'Last day',
      sort: 'ends',
      width: 112,
      figure: true,
      cell: ({ ends }) => dayOrDash(ends),
    },
    accounts.some(({ readOnly }) => !readOnly) && {
      title: 'Actions',
      untitled: true,
      width: 52,
      cell: (campaign) => <CampaignActions campaign={campaign} />,
    },
  ]
  return columns.filter((column) => column !== false)
}
