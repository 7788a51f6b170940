import { Button, Code } from '@mantine/core'
import { useDisclosure } from '@mantine/hooks'
import { IconFlask } from '@tabler/icons-react'
import { useCommand, useRead } from '../../app/data.ts'
import { SidePanel } from '../../app/SidePanel.tsx'
import { Bar } from '../../components/Bar.tsx'
import { OtherSide } from './OtherSide.tsx'

export function SandboxBar() {
  const status = useRead('sandbox.status', {}).data
  const leave = useCommand('sandbox.leave')
  const [isPlaying, { toggle, close }] = useDisclosure()
  if (!status?.active) return null

  return (
    <>
      <Bar
        label="Sandbox"
        color="orange"
        icon={IconFlask}
        actions={
          <>
            <Button size="compact-sm" variant="default" aria-expanded={isPlaying} onClick={toggle}>
              Play the other side
            </Button>
            <Button
              size="compact-sm"
              variant="default"
              loading={leave.isPending}
              onClick={() => leave.mutate({})}
            >
              Leave
            </Button>
          </>
        }
      >
        Nothing here is real, and leaving discards it. The passphrase is{' '}
        <Code style={{ userSelect: 'all' }}>{status.passphrase}</Code>
      </Bar>
      {isPlaying && (
        <SidePanel title="The other side" onClose={close}>
          <OtherSide />
        </SidePanel>
      )}
    </>
  )
}
