import { Alert, Button, Code, List, Stack, Text } from '@mantine/core'
import type { Restored } from '../../../shared/contract/backup.ts'
import { PASSPHRASE_KEPT, UNREADABLE_VAULT, walletChanges } from '../../../shared/restore-notes.ts'
import { useAccounts } from '../../app/accounts.ts'
import { formatInstant } from '../../components/format.ts'

interface Props {
  restored: Restored
  gaveTwoPassphrases: boolean
  onDone: () => void
}

export function RestoreOutcome({ restored, gaveTwoPassphrases, onDone }: Props) {
  const { createdAt, stopped, setAside, passphraseFrom, unreadableVault } = restored
  const hasSite = useAccounts('postbacks').length > 0
  return (
    <Stack>
      <Text size="sm">
        Placard is as it was on {formatInstant(createdAt)}, and is catching up with your services.
        Payments made since then are not listed: check your wallets before paying anything again.
        {hasSite &&
          ' Postbacks since then are missing from users’ balances: Reconciliation shows on which days.'}
      </Text>
      {unreadableVault && <Alert color="yellow">{UNREADABLE_VAULT}</Alert>}
      {gaveTwoPassphrases && passphraseFrom === 'profile' && (
        <Text size="sm">{PASSPHRASE_KEPT}</Text>
      )}
      {walletChanges(restored).map(({ title, wallets }) => (
        <Stack key={title} gap={4}>
          <Text size="sm" fw={600}>
            {title}
          </Text>
          {wallets.map(({ label, address }) => (
            <div key={address}>
              <Text size="sm">{label}</Text>
              <Text size="xs" c="dimmed" ff="monospace" style={{ overflowWrap: 'anywhere' }}>
                {address}
              </Text>
            </div>
          ))}
        </Stack>
      ))}
      {stopped.length > 0 && (
        <List size="sm">
          {stopped.map((sentence) => (
            <List.Item key={sentence}>{sentence}</List.Item>
          ))}
        </List>
      )}
      {setAside && (
        <Text size="sm" c="dimmed">
          The profile that it replaced is in{' '}
          <Code style={{ overflowWrap: 'anywhere' }}>{setAside}</Code>
        </Text>
      )}
      <Button ml="auto" autoFocus onClick={onDone}>
        Done
      </Button>
    </Stack>
  )
}
