import { Group, Paper, Progress, Stack, Text } from '@mantine/core'
import { QRCodeSVG } from 'qrcode.react'
import { useState } from 'react'
import { SECOND } from '../../../../shared/time.ts'
import { useNow } from '../../../components/use-now.ts'
import type { MintedCode } from './await-claim.ts'

/** A code that can be read from across a room, or scanned. Key it by the code. */
export function CodeCard({ minted }: { minted: MintedCode }) {
  const { code, claimUrl, expiresAt } = minted
  const leftMs = Math.max(0, Date.parse(expiresAt) - useNow(SECOND))
  const [lifeMs] = useState(Math.max(leftMs, 1))

  return (
    <Paper withBorder p="lg" bg="var(--placard-panel)">
      <Group justify="space-between" wrap="nowrap" gap="xl">
        <Stack gap="xs" flex={1}>
          <Text size="sm" c="dimmed">
            Enter this code on the device, or scan it.
          </Text>
          <Text
            component="output"
            aria-label="Pairing code"
            className="figure"
            fz={60}
            fw={650}
            lh={1.1}
            lts={3}
            c={leftMs ? undefined : 'dimmed'}
          >
            {code.slice(0, 3)} {code.slice(3)}
          </Text>
          <Progress
            size={4}
            value={(100 * leftMs) / lifeMs}
            transitionDuration={SECOND}
            aria-hidden
          />
          <Text size="xs" c="dimmed" role="timer" className="figure">
            {leftMs
              ? `Waiting for the device. Expires in ${Math.ceil(leftMs / SECOND)} s`
              : 'Expired'}
          </Text>
        </Stack>
        <QRCodeSVG
          value={claimUrl ?? code}
          title="QR code for pairing"
          size={156}
          marginSize={3}
          style={{ flex: 'none', borderRadius: 6 }}
        />
      </Group>
    </Paper>
  )
}
