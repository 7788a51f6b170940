import { Anchor, Button, Group, Modal, SimpleGrid, Text } from '@mantine/core'
import { IconBriefcase, IconPlus } from '@tabler/icons-react'
import { useState } from 'react'
import { Link } from 'wouter'
import type { AgencyClient } from '../../../shared/contract/agency.ts'
import { formatMoney } from '../../../shared/money.ts'
import { useAccounts } from '../../app/accounts.ts'
import { chooseClient } from '../../app/chosen-client.ts'
import { useRead } from '../../app/data.ts'
import { AccountFilter } from '../../components/AccountFilter.tsx'
import { ReadOnlyNotice } from '../../components/AccountMarks.tsx'
import { accountColumn } from '../../components/AccountName.tsx'
import { Amounts } from '../../components/Amounts.tsx'
import { type Column, DataTable, type Order } from '../../components/DataTable.tsx'
import { formatCount, formatPercent, NONE, orNone, sentenceCase } from '../../components/format.ts'
import { ListEmpty } from '../../components/ListEmpty.tsx'
import { Page } from '../../components/Page.tsx'
import { SearchInput } from '../../components/SearchInput.tsx'
import { StagingNotice } from '../../components/StagingNotice.tsx'
import { Stat } from '../../components/Stat.tsx'
import { UnconfirmedMark } from '../../components/Unconfirmed.tsx'
import { useFilters } from '../../components/use-filters.ts'
import { EditClient, NewClient } from './ClientForm.tsx'
import { FormerClients } from './FormerClients.tsx'

type Sort = 'name' | 'wallet' | 'monthSpend' | 'discountTier'

const COLUMNS: Column<AgencyClient, Sort>[] = [
  {
    title: 'Billing',
    wideOnly: true,
    width: 150,
    cell: ({ billingModel }) => orNone(billingModel, sentenceCase),
  },
  {
    title: 'Wallet',
    sort: 'wallet',
    width: 140,
    figure: true,
    cell: ({ wallet }) => orNone(wallet, formatMoney),
  },
  {
    title: 'Spent this month',
    sort: 'monthSpend',
    width: 160,
    figure: true,
    cell: ({ monthSpend }) => orNone(monthSpend, formatMoney),
  },
  {
    title: 'Discount tier',
    sort: 'discountTier',
    width: 130,
    figure: true,
    cell: ({ discountTier: tier }) => (tier === null ? NONE : formatPercent(tier, 1)),
  },
]

function ClientLink({ name, clientAccountId }: AgencyClient) {
  return (
    <Anchor
      component={Link}
      href="/campaigns"
      title={`Switch to ${name}`}
      inherit
      c="bright"
      fw={500}
      onClick={() => chooseClient(clientAccountId)}
    >
      <Text inherit truncate>
        {name}
      </Text>
    </Anchor>
  )
}

export default function Clients() {
  const { filters, isFiltered, bind } = useFilters()
  const { accountId } = filters
  const [order, setOrder] = useState<Order<Sort>>({ sort: 'name', descending: false })
  const [editing, setEditing] = useState<AgencyClient | 'new'>()
  const agencies = useAccounts('clients').filter(({ id }) => !accountId || id === accountId)
  const writable = agencies.filter(({ readOnly }) => !readOnly)
  const summary = useRead('clients.summary', { accountId }).data
  const close = () => setEditing(undefined)

  const columns: (Column<AgencyClient, Sort> | false)[] = [
    {
      title: 'Client',
      sort: 'name',
      cell: (client) => (
        <>
          <ClientLink {...client} />{' '}
          {client.unconfirmed && <UnconfirmedMark>Edit unconfirmed</UnconfirmedMark>}
        </>
      ),
    },
    agencies.length > 1 && { ...accountColumn, title: 'Agency', wideOnly: true },
    ...COLUMNS,
    writable.length > 0 && {
      title: 'Actions',
      untitled: true,
      width: 84,
      figure: true,
      cell: (client) =>
        writable.some(({ id }) => id === client.accountId) && (
          <Button
            size="compact-xs"
            variant="subtle"
            aria-label={`Edit ${client.name}`}
            onClick={() => setEditing(client)}
          >
            Edit
          </Button>
        ),
    },
  ]
  const newClient = writable.length > 0 && (
    <Button leftSection={<IconPlus size={15} />} onClick={() => setEditing('new')}>
      New client
    </Button>
  )

  return (
    <Page title="Clients" topics={['clients']} actions={newClient}>
      <ReadOnlyNotice accounts={agencies} things="clients" />
      <StagingNotice accounts={agencies} />
      {summary && summary.count > 0 && (
        <SimpleGrid cols={3}>
          <Stat label="Clients">{formatCount(summary.count)}</Stat>
          <Stat label="In their wallets">
            <Amounts amounts={summary.wallets} />
          </Stat>
          <Stat label="Spent this month">
            <Amounts amounts={summary.monthSpend} />
          </Stat>
        </SimpleGrid>
      )}
      <Group gap="xs">
        <SearchInput label="Search clients" {...bind('search')} />
        <AccountFilter surface="clients" {...bind('accountId')} />
      </Group>
      <DataTable
        method="clients.list"
        input={filters}
        noun="client"
        columns={columns}
        order={order}
        onOrder={setOrder}
        empty={
          <ListEmpty
            topic="clients"
            filtered={isFiltered}
            icon={IconBriefcase}
            title="No clients yet"
            action={newClient}
          >
            Each client has its own wallet, campaigns and invoices.
          </ListEmpty>
        }
      />
      <FormerClients accountId={accountId} />
      <Modal opened={editing === 'new'} onClose={close} title="New client">
        <NewClient agencies={writable} onDone={close} />
      </Modal>
      {editing && editing !== 'new' && (
        <Modal opened onClose={close} title={`Edit ${editing.name}`}>
          <EditClient client={editing} onDone={close} />
        </Modal>
      )}
    </Page>
  )
}
