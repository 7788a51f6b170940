import { Group, Paper, Text } from '@mantine/core'
import { IconShieldCheck } from '@tabler/icons-react'
import type { Transfer } from '../../../shared/contract/payments.ts'
import { type NetworkId, networks } from '../../../shared/networks.ts'
import { formatTransfer } from './figures.ts'

interface Props {
  transfer: Transfer
  /** Shown in place of the transfer's amount. */
  amount?: string
  network: NetworkId
  /** The money did not move, and will not. */
  isVoid?: boolean
  aside?: string | null
  /** What is paid besides. It is up here so that no cost is ever scrolled out of sight. */
  costs?: string[]
  /** What has been checked. */
  assurance?: string | null
}

export function Headline({ transfer, amount, network, isVoid, aside, costs, assurance }: Props) {
  return (
    <Paper withBorder px="sm" py="xs" bg="var(--placard-panel)">
      <Group align="baseline" gap="0 8px">
        <Text
          component={isVoid ? 's' : 'p'}
          fz={24}
          fw={650}
          className="figure"
          c={isVoid ? 'dimmed' : undefined}
          td={isVoid ? 'line-through' : undefined}
        >
          {amount ?? formatTransfer(transfer)}
        </Text>
        <Text size="sm" c="dimmed" mr="auto">
          on {networks[network].name}
        </Text>
        <Text size="sm" c="dimmed" className="figure">
          {aside}
        </Text>
      </Group>
      {costs?.map((cost) => (
        <Text key={cost} size="sm" mb={2}>
          {cost}
        </Text>
      ))}
      {assurance && (
        <Group gap={6} wrap="nowrap">
          <IconShieldCheck size={16} color="var(--mantine-color-teal-6)" />
          <Text size="xs" c="dimmed">
            {assurance}
          </Text>
        </Group>
      )}
    </Paper>
  )
}
