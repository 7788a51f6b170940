import { Button, Group, Select } from '@mantine/core'
import { type NetworkId, networks } from '../../../shared/networks.ts'

interface Props<Id extends NetworkId> {
  label: string
  ids: readonly Id[]
  value: Id
  onChange: (id: Id) => void
  action: { label: string; isPending: boolean; run: () => void }
}

/** A network to choose, and the button that reads it. Choosing alone tells its provider nothing. */
export function NetworkAction<Id extends NetworkId>(props: Props<Id>) {
  const { label, ids, value, onChange, action } = props
  return (
    <Group gap="xs" wrap="nowrap">
      <Select
        aria-label={label}
        size="xs"
        w={140}
        data={ids.map((id) => ({ value: id, label: networks[id].name }))}
        value={value}
        onChange={(chosen) => onChange(ids.find((id) => id === chosen) ?? value)}
      />
      <Button size="xs" variant="default" loading={action.isPending} onClick={action.run}>
        {action.label}
      </Button>
    </Group>
  )
}
