import { Button } from '@mantine/core'
import { IconPlugConnected, IconPlus } from '@tabler/icons-react'
import { Link } from 'wouter'
import { useTokens } from '../../app/accounts.ts'
import { EmptyState } from '../../components/EmptyState.tsx'
import { Page } from '../../components/Page.tsx'
import { AccountCard } from './AccountCard.tsx'
import { ExportJobs } from './ExportJobs.tsx'

export default function Accounts() {
  const tokens = useTokens().filter(({ parentId }) => parentId === null)
  // A workspace's tokens stand together, after the one that holds its data.
  const accounts = [...Map.groupBy(tokens, ({ id, sameAs }) => sameAs ?? id).values()].flatMap(
    (group) => group.toSorted((a, b) => Number(a.sameAs !== null) - Number(b.sameAs !== null)),
  )
  const connect = (
    <Button component={Link} href="/connect" leftSection={<IconPlus size={16} />}>
      Connect an account
    </Button>
  )
  return (
    <Page title="Accounts" narrow actions={accounts.length > 0 && connect}>
      {accounts.length === 0 && (
        <EmptyState icon={IconPlugConnected} title="No accounts" action={connect}>
          Connect one, and its views appear in the sidebar.
        </EmptyState>
      )}
      {accounts.map((account) => (
        <AccountCard key={account.id} account={account} />
      ))}
      <ExportJobs />
    </Page>
  )
}
