import { Text } from '@mantine/core'
import { modals } from '@mantine/modals'
import type { ReactNode } from 'react'

interface Confirmation {
  title: string
  /** What it will affect. */
  consequence: ReactNode
  action: string
  onConfirm: () => void
}

/** Asks before something that cannot be undone. */
export function confirmDestructive({ title, consequence, action, onConfirm }: Confirmation): void {
  modals.openConfirmModal({
    title,
    children: (
      <Text component="div" size="sm">
        {consequence}
      </Text>
    ),
    labels: { confirm: action, cancel: 'Cancel' },
    confirmProps: { color: 'red' },
    onConfirm,
  })
}
