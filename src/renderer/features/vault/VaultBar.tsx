import { Button, Modal } from '@mantine/core'
import { useDisclosure } from '@mantine/hooks'
import { IconLock } from '@tabler/icons-react'
import type { VaultStatus } from '../../../shared/contract/vault.ts'
import { useAccounts } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { Bar } from '../../components/Bar.tsx'
import { UnlockVault } from './UnlockVault.tsx'

export function VaultBar() {
  const status = useRead('vault.status', {}).data
  // With no account there is nothing to sync, and `VaultGate` asks when the vault is needed.
  const holdsUpSync = useAccounts().length > 0 && status?.state === 'locked'
  return holdsUpSync || status?.state === 'damaged' ? <ClosedVault status={status} /> : null
}

function ClosedVault({ status }: { status: VaultStatus }) {
  const isLocked = status.state === 'locked'
  const [isAsking, { open, close }] = useDisclosure(isLocked)
  return (
    <>
      <Bar
        label={isLocked ? 'The vault is locked' : 'The vault cannot be opened'}
        color={isLocked ? 'yellow' : 'red'}
        icon={IconLock}
        actions={
          <Button size="compact-sm" variant="default" flex="none" onClick={open}>
            {status.restorable ? 'Restore' : 'Unlock'}
          </Button>
        }
      >
        {isLocked
          ? 'You are seeing saved data. Accounts with a token sync again once you unlock it.'
          : status.problem}
      </Bar>
      <Modal
        opened={isAsking}
        onClose={close}
        title={status.restorable ? 'Restore the vault' : 'Unlock the vault'}
      >
        <UnlockVault status={status} />
        <Button variant="subtle" color="gray" fullWidth mt="xs" onClick={close}>
          Not now
        </Button>
      </Modal>
    </>
  )
}
