import { Group, Paper, Text } from '@mantine/core'
import { IconShieldCheck } from '@tabler/icons-react'
import type { Transfer } from '../../../shared/contract/payments.ts'
import { formatTransfer } from './figures.ts'

interface Props {
  transfer: Transfer
  aside: string | null
  /** What has been checked. */
  assurance: string | null
}

export function Headline({ transfer, aside, assurance }: Props) {
  return (
    <Paper withBorder p="sm">
      <Group justify="space-between" align="baseline" gap={4}>
        <Text fz={24} fw={650} className="figure">
          {formatTransfer(transfer)}
        </Text>
        <Text size="sm" c="dimmed" className="figure">
          {aside}
        </Text>
      </Group>
      {assurance && (
        <Group gap={6} mt={2} wrap="nowrap">
          <IconShieldCheck size={16} color="var(--mantine-color-teal-6)" />
          <Text size="xs" c="dimmed">
            {assurance}
          </Text>
        </Group>
      )}
    </Paper>
  )
}
