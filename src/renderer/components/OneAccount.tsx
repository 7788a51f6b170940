import { Select } from '@mantine/core'
import type { Account } from '../../shared/contract/accounts.ts'
import { useAccounts, useChosenClient } from '../app/accounts.ts'
import { chooseClient } from '../app/chosen-client.ts'
import { accountOption, SEARCH_ABOVE } from './AccountFilter.tsx'

/** Moves the client switcher to an account: to that client, or to none. */
export function switchTo(account: Account | undefined): void {
  chooseClient(account?.parentId ? account.id : null)
}

/** For a view of one advertiser at a time: the switcher's client, or else the last one picked. */
export function useOneAccount(pickedId: string | undefined): Account | undefined {
  const own = useAccounts('campaigns').filter(({ parentId }) => !parentId)
  return useChosenClient('campaigns') ?? own.find(({ id }) => id === pickedId) ?? own[0]
}

export function OneAccountPicker(props: { value: string; onChange: (accountId: string) => void }) {
  const accounts = useAccounts('campaigns')
  if (accounts.length < 2) return null
  return (
    <Select
      aria-label="Account"
      searchable={accounts.length > SEARCH_ABOVE}
      w={220}
      data={accounts.map(accountOption)}
      value={props.value}
      onChange={(accountId) => {
        if (!accountId) return
        switchTo(accounts.find(({ id }) => id === accountId))
        props.onChange(accountId)
      }}
    />
  )
}
