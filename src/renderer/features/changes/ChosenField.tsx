import { Checkbox, Stack } from '@mantine/core'
import type { ReactNode } from 'react'

interface FieldProps {
  label: string
  isChosen: boolean
  onChoose: (isChosen: boolean) => void
  /** Why it cannot be chosen, if it cannot. */
  obstacle?: string | undefined
  children: ReactNode
}

export function ChosenField({ label, isChosen, onChoose, obstacle, children }: FieldProps) {
  return (
    <Stack gap={8}>
      <Checkbox
        label={label}
        description={obstacle}
        disabled={Boolean(obstacle)}
        checked={isChosen}
        onChange={(event) => onChoose(event.currentTarget.checked)}
      />
      {isChosen && (
        <Stack pl={32} gap="xs">
          {children}
        </Stack>
      )}
    </Stack>
  )
}
