import { Alert, Group, SegmentedControl } from '@mantine/core'
import { useState } from 'react'
import { useLocation, useParams } from 'wouter'
import { type ServiceId, serviceNames } from '../../../shared/contract/accounts.ts'
import type { LedgerScope } from '../../../shared/contract/ledger.ts'
import type { Output } from '../../../shared/contract/methods.ts'
import type { Topic } from '../../../shared/contract/topics.ts'
import { categories, type Category, categoryIds } from '../../../shared/ledger.ts'
import { useChosenClient } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { ExportButton } from '../../components/ExportButton.tsx'
import { Freshness } from '../../components/Freshness.tsx'
import { ListSelect } from '../../components/ListSelect.tsx'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { PageTabs } from '../../components/PageTabs.tsx'
import { SearchInput } from '../../components/SearchInput.tsx'
import { SyncGaps } from '../../components/SyncNotices.tsx'
import { useNow } from '../../components/use-now.ts'
import { services } from '../../services/list.ts'
import { formatPeriod } from '../payouts/earnings.ts'
import { Entries } from './Entries.tsx'
import { Filter } from './Filter.tsx'
import { monthsOf, periodOptions } from './periods.ts'
import { Summary } from './Summary.tsx'

export interface Choice extends Omit<LedgerScope, 'from' | 'to'> {
  period: string
}

/** Their age is shown, but polling them faster would bring no entry sooner. */
const POLLED: Topic[] = services.flatMap(({ ledgerTopics = [] }) => ledgerTopics)

export default function LedgerPage() {
  const client = useChosenClient()
  const read = useRead('ledger.contents', {})
  if (read.data) return <Ledger key={client?.id} contents={read.data} clientId={client?.id} />
  return (
    <Page title="Ledger">
      <Loaded read={read}>{() => null}</Loaded>
    </Page>
  )
}

function Ledger(props: { contents: Output<'ledger.contents'>; clientId: string | undefined }) {
  const { years, clients, currencies, hasReal, hasStaging } = props.contents
  const [, navigate] = useLocation()
  const onEntries = useParams().tab === 'entries'
  const [choice, setChoice] = useState<Choice>({ period: 'last12', accountId: props.clientId })
  const [search, setSearch] = useState('')
  const choose = (change: Partial<Choice>) => setChoice({ ...choice, ...change })
  const { period, staging = hasStaging && !hasReal, ...filters } = choice
  const scope = { ...filters, ...monthsOf(period, useNow()), staging }
  const services = [...new Set(clients.map(({ service }) => service))]
  const used = useRead('ledger.summary', { ...scope, category: undefined }, { keepPrevious: true })
  const usedCategories = categoryIds.filter(
    (each) => each === choice.category || used.data?.categories.some(({ id }) => id === each),
  )
  const month = period.includes('-') ? [{ value: period, label: formatPeriod(period) }] : []

  return (
    <Page
      title="Ledger"
      actions={
        <>
          <Freshness topics={POLLED} />
          <ExportButton
            method="ledger.export"
            input={{ ...scope, search: onEntries ? search : undefined }}
            disabled={years.length === 0}
          />
        </>
      }
    >
      <SyncGaps topics={POLLED} />
      <PageTabs
        tabs={{ '/ledger': 'Summary', '/ledger/entries': 'Entries' }}
        value={onEntries ? '/ledger/entries' : '/ledger'}
        onChange={(path) => navigate(path)}
      />
      <Group gap="xs">
        <ListSelect
          aria-label="Period"
          w={150}
          data={[...month, ...periodOptions(years)]}
          value={period}
          onChange={(value) => value && choose({ period: value })}
        />
        <Filter<ServiceId>
          noun="Service"
          options={services.map((value) => ({ value, label: serviceNames[value] }))}
          value={choice.service}
          onChange={(service) => choose({ service })}
        />
        <Filter
          noun="Client"
          options={clients.map(({ accountId, name }) => ({ value: accountId, label: name }))}
          value={choice.accountId}
          onChange={(accountId) => choose({ accountId })}
        />
        <Filter<Category>
          noun="Category"
          options={usedCategories.map((value) => ({ value, label: categories[value].name }))}
          value={choice.category}
          onChange={(category) => choose({ category })}
        />
        <Filter
          noun="Currency"
          options={currencies.map((value) => ({ value, label: value }))}
          value={choice.currency}
          onChange={(currency) => choose({ currency })}
        />
        {onEntries && <SearchInput label="Search entries" value={search} onChange={setSearch} />}
        {hasStaging && hasReal && (
          <SegmentedControl
            aria-label="Books"
            ml="auto"
            data={['Real', 'Staging']}
            value={staging ? 'Staging' : 'Real'}
            onChange={(books) => choose({ staging: books === 'Staging' })}
          />
        )}
      </Group>
      {staging && (
        <Alert color="yellow">
          These are staging workspaces and test networks. None of it is real money.
        </Alert>
      )}
      {onEntries ? (
        <Entries
          scope={scope}
          search={search}
          isBlank={years.length === 0}
          hasClients={clients.length > 1}
        />
      ) : (
        <Summary
          scope={scope}
          currencies={currencies}
          onOpen={(change) => {
            choose(change)
            navigate('/ledger/entries')
          }}
        />
      )}
    </Page>
  )
}
