import { Group } from '@mantine/core'
import type { Account } from '../../../shared/contract/accounts.ts'
import type { Campaign } from '../../../shared/contract/campaigns.ts'
import { formatMoney } from '../../../shared/money.ts'
import { StagingBadge } from '../../components/AccountMarks.tsx'
import { accountColumn } from '../../components/AccountName.tsx'
import { Line, Under } from '../../components/Cell.tsx'
import type { Column } from '../../components/DataTable.tsx'
import { formatDay, NONE, orNone } from '../../components/format.ts'
import { UnconfirmedMark } from '../../components/Unconfirmed.tsx'
import { CampaignActions } from './CampaignActions.tsx'
import { CampaignStatus } from './CampaignStatus.tsx'
import { PacingBar } from './PacingBar.tsx'
import type { Sort } from './use-list-view.ts'

/** What has no room for a column of its own is folded into a second line of its neighbour. */
export function campaignColumns(
  accounts: Account[],
  isWide: boolean,
): (Column<Campaign, Sort> | false)[] {
  const hasClientColumn = isWide && accounts.some(({ parentId }) => parentId)
  const hasBudgetColumn = isWide && !hasClientColumn
  return [
    {
      title: 'Campaign',
      sort: 'name',
      cell: ({ name, accountId }) => {
        const account = accounts.find(({ id }) => id === accountId)
        return (
          <>
            <Line>{name}</Line>
            {accounts.length > 1 && !hasClientColumn && (
              <Group gap={6} wrap="nowrap">
                <Under>{account?.label}</Under>
                <StagingBadge account={account} />
              </Group>
            )}
          </>
        )
      },
    },
    hasClientColumn && { ...accountColumn, title: 'Client', sort: 'account', width: 170 },
    {
      title: 'Status',
      sort: 'status',
      width: 140,
      cell: ({ status, ends, unconfirmed }) => (
        <>
          <CampaignStatus status={status} />
          {unconfirmed ? (
            <Under>
              <UnconfirmedMark>Edit unconfirmed</UnconfirmedMark>
            </Under>
          ) : (
            !isWide && ends && <Under>to {formatDay(ends)}</Under>
          )}
        </>
      ),
    },
    {
      title: 'Pacing',
      width: isWide ? undefined : 190,
      cell: (campaign) => (campaign.spentUnknown ? NONE : <PacingBar campaign={campaign} />),
    },
    {
      title: 'Spent',
      sort: 'spent',
      width: 116,
      figure: true,
      cell: ({ spent, spentUnknown, budget }) => (
        <>
          {spentUnknown ? NONE : formatMoney(spent)}
          {!hasBudgetColumn && <Under>of {formatMoney(budget)}</Under>}
        </>
      ),
    },
    hasBudgetColumn && {
      title: 'Budget',
      sort: 'budget',
      width: 112,
      figure: true,
      cell: ({ budget }) => formatMoney(budget),
    },
    hasBudgetColumn && {
      title: 'First day',
      sort: 'starts',
      width: 112,
      figure: true,
      cell: ({ starts }) => orNone(starts, formatDay),
    },
    {
      title: 'Last day',
      sort: 'ends',
      wideOnly: true,
      width: 112,
      figure: true,
      cell: ({ ends }) => orNone(ends, formatDay),
    },
    accounts.some(({ readOnly }) => !readOnly) && {
      title: 'Actions',
      untitled: true,
      width: 52,
      cell: (campaign) => <CampaignActions campaign={campaign} />,
    },
  ]
}
