import {
  ActionIcon,
  Card,
  CopyButton,
  Group,
  Menu,
  Modal,
  Select,
  Stack,
  Text,
  Title,
  Tooltip,
} from '@mantine/core'
import { IconCheck, IconCopy, IconDots, IconPencil, IconTrash } from '@tabler/icons-react'
import { useState } from 'react'
import type { Wallet } from '../../../shared/contract/wallets.ts'
import { type NetworkId, networks } from '../../../shared/networks.ts'
import { VaultGate } from '../vault/VaultGate.tsx'
import { Balances } from './Balances.tsx'
import { RemoveWallet } from './RemoveWallet.tsx'
import { RenameWallet } from './RenameWallet.tsx'

export function WalletCard({ wallet }: { wallet: Wallet }) {
  const [dialog, setDialog] = useState<'rename' | 'remove'>()
  // None at first: asking tells the network's RPC provider that this address is yours.
  const [network, setNetwork] = useState<NetworkId | null>(null)
  const close = () => setDialog(undefined)
  const choices = Object.values(networks)
    .filter(({ chain }) => chain === wallet.chain)
    .map(({ id, name }) => ({ value: id, label: name }))

  return (
    <Card component="section" aria-label={wallet.label}>
      <Group gap="xs" wrap="nowrap">
        <Stack gap={2} miw={0} mr="auto">
          <Title order={2} lineClamp={1}>
            {wallet.label}
          </Title>
          <Address address={wallet.address} />
        </Stack>
        <Select<NetworkId>
          size="xs"
          w={170}
          flex="none"
          aria-label="Show balances on"
          placeholder="Show balances on…"
          data={choices}
          value={network}
          onChange={setNetwork}
        />
        <Menu position="bottom-end">
          <Menu.Target>
            <ActionIcon variant="default" size={30} aria-label="More actions">
              <IconDots size={16} />
            </ActionIcon>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item leftSection={<IconPencil size={15} />} onClick={() => setDialog('rename')}>
              Rename
            </Menu.Item>
            <Menu.Item
              color="red"
              leftSection={<IconTrash size={15} />}
              onClick={() => setDialog('remove')}
            >
              Remove
            </Menu.Item>
          </Menu.Dropdown>
        </Menu>
      </Group>
      {network && <Balances walletId={wallet.id} network={network} />}
      <Modal opened={dialog === 'rename'} onClose={close} title="Rename wallet">
        <VaultGate>
          <RenameWallet wallet={wallet} onDone={close} />
        </VaultGate>
      </Modal>
      <Modal opened={dialog === 'remove'} onClose={close} title={`Remove ${wallet.label}?`}>
        <RemoveWallet wallet={wallet} onDone={close} />
      </Modal>
    </Card>
  )
}

/** In full, because look-alike addresses share their first and last characters. */
function Address({ address }: { address: string }) {
  return (
    <Group gap={4} wrap="nowrap">
      <Text size="sm" c="dimmed" ff="monospace" style={{ overflowWrap: 'anywhere' }}>
        {address}
      </Text>
      <CopyButton value={address}>
        {({ copied, copy }) => (
          <Tooltip label={copied ? 'Copied' : 'Copy address'}>
            <ActionIcon
              variant="subtle"
              color={copied ? 'teal' : 'gray'}
              size="sm"
              aria-label="Copy address"
              onClick={copy}
            >
              {copied ? <IconCheck size={14} /> : <IconCopy size={14} />}
            </ActionIcon>
          </Tooltip>
        )}
      </CopyButton>
    </Group>
  )
}
