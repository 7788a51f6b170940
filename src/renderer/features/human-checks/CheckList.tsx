import { Group, Text } from '@mantine/core'
import { IconUsers } from '@tabler/icons-react'
import type { HumanCheck } from '../../../shared/contract/human-checks.ts'
import { acceptedOf } from '../../../shared/human-checks.ts'
import { formatMoney } from '../../../shared/money.ts'
import { networks } from '../../../shared/networks.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useRead } from '../../app/data.ts'
import { AccountFilter } from '../../components/AccountFilter.tsx'
import { type Column, DataTable } from '../../components/DataTable.tsx'
import { ExportButton } from '../../components/ExportButton.tsx'
import { FilterSelect } from '../../components/FilterSelect.tsx'
import { formatCount, formatInstant } from '../../components/format.ts'
import { ListEmpty } from '../../components/ListEmpty.tsx'
import { SearchInput } from '../../components/SearchInput.tsx'
import { TwoLines } from '../../components/TwoLines.tsx'
import { useFilters } from '../../components/use-filters.ts'
import { ChecksPage, NewCheckButton } from './ChecksPage.tsx'
import { CheckProgress, CheckStatus, statuses } from './CheckStatus.tsx'

const columns: Column<HumanCheck, never>[] = [
  { title: 'Question', cell: ({ question }) => <TwoLines>{question}</TwoLines> },
  { title: 'Status', width: 130, cell: ({ status }) => <CheckStatus status={status} /> },
  {
    title: 'Answers',
    width: 200,
    cell: (check) => (
      <Group gap="xs" wrap="nowrap">
        <CheckProgress check={check} />
        <Text size="sm" className="figure" ta="right" miw={64}>
          {formatCount(acceptedOf(check))} of {formatCount(check.quantity)}
        </Text>
      </Group>
    ),
  },
  { title: 'Network', wideOnly: true, width: 130, cell: ({ network }) => networks[network].name },
  { title: 'Paid', width: 130, figure: true, cell: ({ total }) => formatMoney(total) },
  {
    title: 'Bought',
    wideOnly: true,
    width: 170,
    figure: true,
    cell: ({ createdAt }) => formatInstant(createdAt),
  },
]

export default function CheckList() {
  const { filters, isFiltered, bind } = useFilters()
  const { accountId } = filters
  const hasChecks = Boolean(useRead('humanChecks.list', { accountId, limit: 1 }).data?.total)
  return (
    <ChecksPage>
      <Group gap="xs">
        <SearchInput label="Search checks" {...bind('search')} />
        <FilterSelect
          label="Status"
          options={[...statuses].map(([value, { label }]) => ({ value, label }))}
          {...bind('status')}
        />
        <AccountFilter surface="humanChecks" {...bind('accountId')} />
        {hasChecks && (
          <ExportButton method="humanChecks.export" input={{ accountId }} ml="auto">
            Export all answers
          </ExportButton>
        )}
      </Group>
      <DataTable
        method="humanChecks.list"
        input={filters}
        noun="check"
        columns={columns}
        href={(check) => pathTo('human-checks', check)}
        empty={
          <ListEmpty
            topic="humanChecks"
            filtered={isFiltered}
            icon={IconUsers}
            title="No human checks yet"
            action={<NewCheckButton />}
          >
            Pay people on Attentium to look at an image or a video, and answer a question about it.
          </ListEmpty>
        }
      />
    </ChecksPage>
  )
}
