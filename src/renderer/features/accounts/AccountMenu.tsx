import { Button, Menu, Modal, Stack } from '@mantine/core'
import { IconKey, IconPencil, IconTrash } from '@tabler/icons-react'
import { type ReactNode, useState } from 'react'
import type { Account } from '../../../shared/contract/accounts.ts'
import { call } from '../../app/bridge.ts'
import { showError, useCommand } from '../../app/data.ts'
import { confirmDestructive } from '../../components/confirm.tsx'
import { MoreActions } from '../../components/MoreActions.tsx'
import { RenameForm } from '../../components/RenameForm.tsx'
import { VaultGate } from '../vault/VaultGate.tsx'
import { RekeyForm } from './RekeyForm.tsx'
import { removalConsequence } from './removal.ts'
import { serviceOf } from './services.ts'

interface Props {
  account: Account
  isRefused: boolean
  /** Buttons to put before the menu. */
  children?: ReactNode
}

/** Renames, replaces or removes one token. */
export function AccountMenu({ account, isRefused, children }: Props) {
  const { id, label } = account
  const service = serviceOf(account)
  const hasSecrets = service !== undefined && service.secrets.length > 0
  const [dialog, setDialog] = useState<'rename' | 'rekey'>()
  const close = () => setDialog(undefined)
  const remove = useCommand('accounts.remove', { success: `${label} was removed` })

  async function confirmRemoval() {
    const preview = await call('accounts.previewRemoval', { id })
    confirmDestructive({
      title: `Remove ${label}?`,
      consequence: (
        <Stack gap="xs">
          {removalConsequence(account, service, preview).map((paragraph) => (
            <div key={paragraph}>{paragraph}</div>
          ))}
        </Stack>
      ),
      action: 'Remove',
      onConfirm: () => remove.mutate({ id }),
    })
  }

  return (
    <>
      {isRefused && hasSecrets && (
        <Button size="xs" onClick={() => setDialog('rekey')}>
          Replace token
        </Button>
      )}
      {children}
      <MoreActions size={30}>
        <Menu.Item leftSection={<IconPencil size={15} />} onClick={() => setDialog('rename')}>
          Rename
        </Menu.Item>
        {hasSecrets && (
          <Menu.Item leftSection={<IconKey size={15} />} onClick={() => setDialog('rekey')}>
            Replace token
          </Menu.Item>
        )}
        <Menu.Item
          color="red"
          leftSection={<IconTrash size={15} />}
          onClick={() => void confirmRemoval().catch(showError)}
        >
          Remove
        </Menu.Item>
      </MoreActions>
      <Modal opened={dialog === 'rename'} onClose={close} title="Rename account">
        <RenameForm method="accounts.rename" of={account} onDone={close} />
      </Modal>
      {service && (
        <Modal opened={dialog === 'rekey'} onClose={close} title={`Replace the token of ${label}`}>
          <VaultGate>
            <RekeyForm account={account} service={service} onDone={close} />
          </VaultGate>
        </Modal>
      )}
    </>
  )
}
