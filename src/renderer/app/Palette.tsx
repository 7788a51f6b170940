import { Spotlight } from '@mantine/spotlight'
import { IconSearch } from '@tabler/icons-react'
import { useLocation } from 'wouter'
import { useDestinations } from './destinations.ts'
import type { Destination } from './feature.ts'

export function Palette() {
  const [, navigate] = useLocation()
  const { nav, actions } = useDestinations()
  const toAction = ({ label, path, icon: Icon }: Destination) => ({
    id: label,
    label,
    leftSection: <Icon size={16} />,
    onClick: () => navigate(path),
  })

  return (
    <Spotlight
      actions={[
        { group: 'Go to', actions: nav.map(toAction) },
        { group: 'Do', actions: actions.map(toAction) },
      ]}
      attributes={{ content: { 'aria-label': 'Command palette' } }}
      scrollable
      maxHeight={420}
      tagsToIgnore={[]}
      nothingFound="Nothing by that name"
      searchProps={{
        leftSection: <IconSearch size={18} />,
        placeholder: 'Go to a view, or start something',
      }}
    />
  )
}
