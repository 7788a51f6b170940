import { Text } from '@mantine/core'
import type { VaultStatus } from '../../../shared/contract/vault.ts'
import { useRead } from '../../app/data.ts'
import { Section } from '../../components/Section.tsx'
import { ServiceStatus, type Tone } from '../../components/Status.tsx'

const tones: Record<string, Tone> = { unlocked: 'good', locked: 'warning', damaged: 'bad' }

function describe({ state, keychain, problem }: VaultStatus): string {
  if (state === 'damaged') return problem ?? ''
  return keychain
    ? 'The system keychain holds the key to your tokens, so syncing resumes after a restart. Wallet keys always need the passphrase.'
    : `${problem ?? ''} Placard asks for your passphrase each time it starts.`
}

export function VaultSettings() {
  const status = useRead('vault.status', {}).data
  if (!status || status.state === 'absent') return null
  return (
    <Section title="Vault" aside={<ServiceStatus status={status.state} tones={tones} />}>
      <Text size="sm" c="dimmed">
        {describe(status)}
      </Text>
    </Section>
  )
}
