import { Button, Modal, Text } from '@mantine/core'
import { useDisclosure } from '@mantine/hooks'
import type { VaultStatus } from '../../../shared/contract/vault.ts'
import { useRead } from '../../app/data.ts'
import { Section } from '../../components/Section.tsx'
import { ServiceStatus, type Tone } from '../../components/Status.tsx'
import { ChangePassphrase } from './ChangePassphrase.tsx'

const tones: Record<string, Tone> = { unlocked: 'good', locked: 'warning', damaged: 'bad' }

function describe({ state, keychain, problem }: VaultStatus): string {
  if (state === 'damaged') return problem ?? ''
  return keychain
    ? 'The system keychain holds the key to your tokens, so syncing resumes after a restart. Wallet keys always need the passphrase.'
    : `${problem ?? ''} Placard asks for your passphrase each time it starts.`
}

export function VaultSettings() {
  const status = useRead('vault.status', {}).data
  const [isChanging, { open, close }] = useDisclosure()
  if (!status || status.state === 'absent') return null
  return (
    <Section title="Vault" aside={<ServiceStatus status={status.state} tones={tones} />}>
      <Text size="sm" c="dimmed">
        {describe(status)}
      </Text>
      <Button
        variant="default"
        mt="sm"
        mr="auto"
        disabled={status.state === 'damaged'}
        onClick={open}
      >
        Change passphrase
      </Button>
      <Modal opened={isChanging} onClose={close} title="Change the passphrase">
        <ChangePassphrase onDone={close} />
      </Modal>
    </Section>
  )
}
