import { Box, Stack } from '@mantine/core'
import { useDocumentTitle } from '@mantine/hooks'
import type { ReactNode } from 'react'

interface Props {
  title: string
  width: number
  children: ReactNode
}

/** The frame of a view that has no sidebar: one centred column. */
export function FullWindow({ title, width, children }: Props) {
  useDocumentTitle(`${title} · Placard`)
  return (
    <Box flex={1} bg="var(--placard-panel)" style={{ overflow: 'auto' }}>
      <Stack maw={width} mx="auto" px="md" pt="12vh" pb="xl" gap="lg">
        {children}
      </Stack>
    </Box>
  )
}
