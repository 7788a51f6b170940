import { Menu } from '@mantine/core'
import type { ReactNode } from 'react'
import { HOUR, toInstant } from '../../../shared/time.ts'

const morningIn = (days: number) => () => {
  const date = new Date()
  date.setDate(date.getDate() + days)
  return date.setHours(8, 0, 0, 0)
}

const CHOICES = {
  'For an hour': () => Date.now() + HOUR,
  'For four hours': () => Date.now() + 4 * HOUR,
  'Until 08:00 tomorrow': morningIn(1),
  'For a week': morningIn(7),
}

/** Opens from its child, and offers some times to put something off until. */
export function UntilMenu(props: { onChoose: (until: string) => void; children: ReactNode }) {
  return (
    <Menu position="bottom-end">
      <Menu.Target>{props.children}</Menu.Target>
      <Menu.Dropdown onClick={(event) => event.stopPropagation()}>
        {Object.entries(CHOICES).map(([label, until]) => (
          <Menu.Item key={label} onClick={() => props.onChoose(toInstant(until()))}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  )
}
