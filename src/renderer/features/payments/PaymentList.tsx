import { Group, Select } from '@mantine/core'
import { IconReceipt } from '@tabler/icons-react'
import { useState } from 'react'
import { type Payment, type PaymentState, paymentState } from '../../../shared/contract/payments.ts'
import { networks } from '../../../shared/networks.ts'
import { type Column, DataTable } from '../../components/DataTable.tsx'
import { formatInstant } from '../../components/format.ts'
import { ListEmpty } from '../../components/ListEmpty.tsx'
import { SearchInput } from '../../components/SearchInput.tsx'
import { formatFee, formatTransfer } from './figures.ts'
import { PaymentsPage } from './PaymentsPage.tsx'
import { PaymentStatus, states } from './PaymentStatus.tsx'

const columns: Column<Payment, never>[] = [
  { title: 'Payment', cell: ({ title }) => title },
  { title: 'Party', cell: ({ party }) => party },
  {
    title: 'Status',
    width: 170,
    cell: ({ state, offline }) => <PaymentStatus state={state} offline={offline} />,
  },
  { title: 'Network', wideOnly: true, width: 120, cell: ({ network }) => networks[network].name },
  {
    title: 'Amount',
    width: 160,
    figure: true,
    cell: ({ transfer }) => (transfer ? formatTransfer(transfer) : '–'),
  },
  {
    title: 'Fee',
    wideOnly: true,
    width: 150,
    figure: true,
    cell: ({ feePaid }) => (feePaid ? formatFee(feePaid) : '–'),
  },
  {
    title: 'Quoted',
    wideOnly: true,
    width: 170,
    figure: true,
    cell: ({ createdAt }) => formatInstant(createdAt),
  },
]

export default function PaymentList() {
  const [search, setSearch] = useState('')
  const [state, setState] = useState<PaymentState>()
  return (
    <PaymentsPage>
      <Group gap="xs">
        <SearchInput label="Search payments" value={search} onChange={setSearch} />
        <Select
          aria-label="Status"
          placeholder="Any status"
          clearable
          w={190}
          data={paymentState.options.map((value) => ({ value, label: states[value].label }))}
          value={state ?? null}
          onChange={(value) => setState(paymentState.safeParse(value).data)}
        />
      </Group>
      <DataTable
        method="payments.list"
        input={{ search, state }}
        noun="payment"
        columns={columns}
        href={({ id }) => `/payments/${id}`}
        empty={
          <ListEmpty
            topic="payments"
            filtered={Boolean(search || state)}
            icon={IconReceipt}
            title="No payments yet"
          >
            Whatever you buy or send with a wallet is listed here, with each step it took.
          </ListEmpty>
        }
      />
    </PaymentsPage>
  )
}
