import { Button, Group, Text } from '@mantine/core'
import { IconReceipt } from '@tabler/icons-react'
import { Link } from 'wouter'
import { type Payment, type PaymentState, paymentState } from '../../../shared/contract/payments.ts'
import { networks } from '../../../shared/networks.ts'
import { type Column, DataTable } from '../../components/DataTable.tsx'
import { FilterSelect } from '../../components/FilterSelect.tsx'
import { formatInstant, NONE, orNone } from '../../components/format.ts'
import { ListEmpty } from '../../components/ListEmpty.tsx'
import { SearchInput } from '../../components/SearchInput.tsx'
import { TwoLines } from '../../components/TwoLines.tsx'
import { useFilters } from '../../components/use-filters.ts'
import { formatFee, formatTransfer } from './figures.ts'
import { PaymentsPage } from './PaymentsPage.tsx'
import { isVoid, PaymentStatus, states } from './PaymentStatus.tsx'

function Amount(payment: Payment) {
  if (!payment.transfer) return NONE
  const amount = formatTransfer(payment.transfer)
  if (!isVoid(payment)) return amount
  return (
    <Text component="s" inherit c="dimmed" td="line-through" title="Not paid">
      {amount}
    </Text>
  )
}

const columns: Column<Payment>[] = [
  {
    title: 'Payment',
    cell: ({ title, purpose }) => <TwoLines>{purpose ? `${title}: ${purpose}` : title}</TwoLines>,
  },
  { title: 'Party', cell: ({ party }) => <TwoLines>{party}</TwoLines> },
  { title: 'Status', width: 156, cell: (payment) => <PaymentStatus {...payment} /> },
  { title: 'Network', wideOnly: true, width: 120, cell: ({ network }) => networks[network].name },
  { title: 'Date', width: 156, cell: ({ createdAt }) => formatInstant(createdAt) },
  {
    title: 'Fee',
    wideOnly: true,
    width: 150,
    figure: true,
    cell: ({ feePaid }) => orNone(feePaid, formatFee),
  },
  { title: 'Amount', width: 150, figure: true, cell: (payment) => <Amount {...payment} /> },
]

export default function PaymentList() {
  const { filters, isFiltered, bind } = useFilters<{ state: PaymentState }>()
  return (
    <PaymentsPage>
      <Group gap="xs">
        <SearchInput label="Search payments" {...bind('search')} />
        <FilterSelect
          label="Status"
          w={190}
          options={paymentState.options.map((value) => ({ value, label: states[value].label }))}
          {...bind('state')}
        />
      </Group>
      <DataTable
        method="payments.list"
        input={filters}
        noun="payment"
        columns={columns}
        href={({ id }) => `/payments/${id}`}
        empty={
          <ListEmpty
            topic="payments"
            filtered={isFiltered}
            icon={IconReceipt}
            title="No payments yet"
            action={
              <Button component={Link} href="/wallets" variant="default">
                Open Wallets
              </Button>
            }
          >
            Whatever you buy or send with a wallet is listed here, with each step it took.
          </ListEmpty>
        }
      />
    </PaymentsPage>
  )
}
