import { Button, Select } from '@mantine/core'
import { IconKey } from '@tabler/icons-react'
import { Link } from 'wouter'
import type { Account } from '../../../shared/contract/accounts.ts'
import type { Topic } from '../../../shared/contract/topics.ts'
import { useAccounts } from '../../app/accounts.ts'
import { EmptyState } from '../../components/EmptyState.tsx'
import { ReadOnlyNote } from './ReadOnlyNote.tsx'

interface Props {
  accounts: Account[]
  value: string
  onChange: (accountId: string) => void
}

/** Which account a new thing belongs to. With a single account there is nothing to choose. */
export function AccountPicker({ accounts, value, onChange }: Props) {
  if (accounts.length < 2) return null
  return (
    <Select
      label="Account"
      data={accounts.map(({ id, label, staging }) => ({
        value: id,
        label: staging ? `${label} (staging)` : label,
      }))}
      value={value}
      onChange={(accountId) => accountId && onChange(accountId)}
    />
  )
}

/** In place of a form that no connected account could submit. */
export function NoWritableAccount({ surface, cannot }: { surface: Topic; cannot: string }) {
  const [account] = useAccounts(surface)
  if (account) return <ReadOnlyNote account={account} cannot={cannot} />
  return (
    <EmptyState
      icon={IconKey}
      title={`No account can ${cannot}`}
      action={
        <Button component={Link} href="/accounts">
          Open accounts
        </Button>
      }
    >
      Connect a VERSE account with a read-write Screen Manager token.
    </EmptyState>
  )
}
