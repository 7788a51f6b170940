import { Select } from '@mantine/core'
import { IconBriefcase } from '@tabler/icons-react'
import { accountOption } from '../components/AccountFilter.tsx'
import { useAccounts, useChosenClient } from './accounts.ts'
import { chooseClient } from './chosen-client.ts'

const ALL = 'all'

/** Narrows the views to one client. It shows only where an agency is connected. */
export function ClientSwitcher() {
  const accounts = useAccounts()
  const chosen = useChosenClient()
  const groups = accounts
    .map((agency) => ({
      group: agency.label,
      items: accounts.filter(({ parentId }) => parentId === agency.id).map(accountOption),
    }))
    .filter(({ items }) => items.length > 0)
  if (groups.length === 0) return null
  return (
    <Select
      aria-label="Client"
      searchable
      selectFirstOptionOnChange
      allowDeselect={false}
      flex="none"
      nothingFoundMessage="No client has that name"
      maxDropdownHeight={360}
      comboboxProps={{ width: 260, position: 'bottom-start' }}
      leftSection={<IconBriefcase size={16} />}
      data={[{ value: ALL, label: 'All clients' }, ...groups]}
      value={chosen?.id ?? ALL}
      onClick={(event) => event.currentTarget.select()}
      onChange={(id) => chooseClient(id === ALL ? null : id)}
    />
  )
}
