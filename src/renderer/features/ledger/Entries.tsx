import { Anchor } from '@mantine/core'
import type { LedgerEntry, LedgerScope } from '../../../shared/contract/ledger.ts'
import { categories } from '../../../shared/ledger.ts'
import { formatMoney } from '../../../shared/money.ts'
import { useCommand } from '../../app/data.ts'
import { Line, Under } from '../../components/Cell.tsx'
import { type Column, DataTable } from '../../components/DataTable.tsx'
import { formatDay, formatInstant, NONE } from '../../components/format.ts'
import { Figure } from './Figure.tsx'
import { NoEntries } from './NoEntries.tsx'

const columnsFor = (hasClients: boolean): (Column<LedgerEntry> | false)[] => [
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
  hasClients && {
    title: 'Client',
    wideOnly: true,
    width: 180,
    cell: ({ client }) => client ?? NONE,
  },
  { title: 'Amount', width: 170, figure: true, cell: (entry) => <Amount {...entry} /> },
]

interface Props {
  scope: LedgerScope
  search: string
  isBlank: boolean
  hasClients: boolean
}

export function Entries({ scope, search, isBlank, hasClients }: Props) {
  return (
    <DataTable
      method="ledger.list"
      input={{ ...scope, search }}
      noun="ledger line"
      columns={columnsFor(hasClients)}
      rowHeight={50}
      exports={false}
      empty={<NoEntries isBlank={isBlank} />}
    />
  )
}

function Source({ description, purpose, path, revises, txHash, explorerUrl }: LedgerEntry) {
  return (
    <>
      <Line path={path}>{purpose ? `${description} · ${purpose}` : description}</Line>
      <Under>
        {revises && `Adjusts no. ${revises} `}
        {txHash && explorerUrl && <Transaction hash={txHash} url={explorerUrl} />}
      </Under>
    </>
  )
}

function Transaction({ hash, url }: { hash: string; url: string }) {
  const open = useCommand('app.openLink')
  return (
    <Anchor
      component="button"
      ff="monospace"
      fz="xs"
      c="dimmed"
      title={`Open ${hash} in the explorer`}
      onClick={() => open.mutate({ url })}
    >
      {hash.slice(0, 10)}… ↗
    </Anchor>
  )
}

function Amount({ amount, estimate }: LedgerEntry) {
  return (
    <>
      <Figure of={amount} signed />
      {estimate && (
        <Under
          title={`At ${estimate.source}’s price of $${estimate.price} on ${formatInstant(estimate.at)}`}
        >
          Estimate: {formatMoney(estimate.value)}
        </Under>
      )}
    </>
  )
}
