import { Select } from '@mantine/core'
import { useState } from 'react'
import type { Topic } from '../../shared/contract/topics.ts'
import { useAccounts } from '../app/accounts.ts'

/** For a view of a service that people connect once. The picker appears only if they did so twice. */
export function useSoleAccount(surface: Topic) {
  const accounts = useAccounts(surface)
  const [pickedId, pick] = useState<string | null>(null)
  const accountId = (accounts.find(({ id }) => id === pickedId) ?? accounts[0])?.id
  const data = accounts.map(({ id, label }) => ({ value: id, label }))
  const picker = accounts.length > 1 && (
    <Select aria-label="Account" w={200} data={data} value={accountId} onChange={pick} />
  )
  return { accountId, picker }
}
