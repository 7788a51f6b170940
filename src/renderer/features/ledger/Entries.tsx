import { Anchor, Text } from '@mantine/core'
import { Link } from 'wouter'
import type { LedgerEntry, LedgerScope } from '../../../shared/contract/ledger.ts'
import { categories } from '../../../shared/ledger.ts'
import { formatMoney } from '../../../shared/money.ts'
import { useCommand } from '../../app/data.ts'
import { type Column, DataTable } from '../../components/DataTable.tsx'
import { formatDay, formatInstant } from '../../components/format.ts'
import { Figure } from './Figure.tsx'
import { NoEntries } from './NoEntries.tsx'

const columns: Column<LedgerEntry>[] = [
  { title: 'No.', width: 76, figure: true, cell: ({ id }) => id },
  {
    title: 'Date',
    width: 112,
    cell: ({ day, recordedAt }) => (
      <span title={`Entered ${formatInstant(recordedAt)}`}>{formatDay(day)}</span>
    ),
  },
  { title: 'Source', cell: (entry) => <Source {...entry} /> },
  { title: 'Category', width: 150, cell: ({ category }) => categories[category].name },
  { title: 'Client', width: 150, cell: ({ client }) => client ?? '—' },
  { title: 'Transaction', width: 116, cell: (entry) => <Transaction {...entry} /> },
  { title: 'Amount', width: 180, figure: true, cell: (entry) => <Amount {...entry} /> },
]

export function Entries(props: { scope: LedgerScope; search: string; isBlank: boolean }) {
  return (
    <DataTable
      method="ledger.list"
      input={{ ...props.scope, search: props.search }}
      noun="ledger line"
      columns={columns}
      rowHeight={50}
      exports={false}
      empty={<NoEntries isBlank={props.isBlank} />}
    />
  )
}

function Source({ description, path, revises }: LedgerEntry) {
  return (
    <>
      <Text size="sm" truncate title={description}>
        {path ? (
          <Anchor component={Link} href={path} inherit>
            {description}
          </Anchor>
        ) : (
          description
        )}
      </Text>
      {revises && (
        <Text size="xs" c="dimmed">
          Adjusts no. {revises}
        </Text>
      )}
    </>
  )
}

function Transaction({ txHash, explorerUrl }: LedgerEntry) {
  const open = useCommand('app.openLink')
  if (!txHash || !explorerUrl) return '—'
  return (
    <Anchor
      component="button"
      ff="monospace"
      fz={12.5}
      title={`Open ${txHash} in the explorer`}
      onClick={() => open.mutate({ url: explorerUrl })}
    >
      {txHash.slice(0, 10)}…
    </Anchor>
  )
}

function Amount({ amount, estimate }: LedgerEntry) {
  return (
    <>
      <Figure of={amount} signed />
      {estimate && (
        <Text
          size="xs"
          c="dimmed"
          title={`At ${estimate.source}’s price of $${estimate.price} on ${formatInstant(estimate.at)}`}
        >
          Estimate: {formatMoney(estimate.value)}
        </Text>
      )}
    </>
  )
}
