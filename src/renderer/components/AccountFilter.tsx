import { Select } from '@mantine/core'
import type { Account } from '../../shared/contract/accounts.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import { useAccounts } from '../app/accounts.ts'

interface Props {
  surface: Topic
  value: string | undefined
  onChange: (accountId: string | undefined) => void
}

/** Narrows a list to one account. With a single account there is nothing to choose or show. */
export function AccountFilter({ surface, value, onChange }: Props) {
  const accounts = useAccounts(surface)
  if (accounts.length < 2) return null
  return (
    <Select
      aria-label="Account"
      placeholder="All accounts"
      clearable
      w={180}
      data={accounts.map(accountOption)}
      value={value ?? null}
      onChange={(accountId) => onChange(accountId ?? undefined)}
    />
  )
}

export function accountOption({ id, label, staging }: Account) {
  return { value: id, label: staging ? `${label} (staging)` : label }
}
