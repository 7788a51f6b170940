import { Box, Group } from '@mantine/core'
import type { ReactNode } from 'react'
import { sentenceCase } from './format.ts'

const colors = {
  good: 'teal.6',
  busy: 'blue.5',
  warning: 'yellow.7',
  bad: 'red.6',
  quiet: 'gray.5',
}
export type Tone = keyof typeof colors

/** A state as a word and a colour. */
export function Status({ tone, children }: { tone: Tone; children: ReactNode }) {
  return (
    <Group
      component="span"
      gap={7}
      wrap="nowrap"
      display="inline-flex"
      fz="sm"
      style={{ whiteSpace: 'nowrap' }}
    >
      <Box component="span" w={8} h={8} bg={colors[tone]} bdrs="50%" flex="none" />
      {children}
    </Group>
  )
}

/** A service's status word. One that `tones` does not know is shown too, in grey. */
export function ServiceStatus({ status, tones }: { status: string; tones: Record<string, Tone> }) {
  const tone = Object.hasOwn(tones, status) ? tones[status] : undefined
  return <Status tone={tone ?? 'quiet'}>{sentenceCase(status)}</Status>
}
