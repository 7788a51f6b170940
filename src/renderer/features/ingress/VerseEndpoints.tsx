import { Button, Group, Modal, Select, Stack, Text, Title } from '@mantine/core'
import { useState } from 'react'
import type { Account } from '../../../shared/contract/accounts.ts'
import type { Webhook } from '../../../shared/contract/ingress.ts'
import { plural } from '../../../shared/plural.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { accountOption } from '../../components/AccountFilter.tsx'
import { confirmDestructive } from '../../components/confirm.tsx'
import { formatInstant } from '../../components/format.ts'
import { PasteSecret } from './PasteSecret.tsx'
import { RegisterForm } from './RegisterForm.tsx'

interface Props {
  accounts: Account[]
  publicUrl: string | null
}

export function VerseEndpoints({ accounts, publicUrl }: Props) {
  const [chosen, setChosen] = useState<string | null>(null)
  const [dialog, setDialog] = useState<'register' | 'paste' | null>(null)
  const account = accounts.find(({ id }) => id === chosen) ?? accounts[0]
  const endpoints = useRead('webhooks.list', { accountId: account?.id }).data?.rows
  if (!account || !endpoints) return null
  const url = publicUrl && `${publicUrl}/verse/${account.id}`
  const close = () => setDialog(null)

  return (
    <Stack gap="xs">
      <Group gap="xs">
        <Title order={3}>VERSE</Title>
        {accounts.length > 1 && (
          <Select
            aria-label="VERSE account"
            searchable
            size="xs"
            data={accounts.map(accountOption)}
            value={account.id}
            onChange={setChosen}
          />
        )}
        <Button size="xs" variant="default" ml="auto" onClick={() => setDialog('paste')}>
          Paste a secret
        </Button>
        <Button
          size="xs"
          disabled={!url || account.readOnly || endpoints.some((each) => each.url === url)}
          onClick={() => setDialog('register')}
        >
          Register
        </Button>
      </Group>
      {endpoints.length === 0 && (
        <Text size="sm" c="dimmed">
          {account.readOnly
            ? 'This token is read-only. Register with another, and paste the secret here.'
            : `Not registered yet.${url ? '' : ' Save a public URL first.'}`}
        </Text>
      )}
      {endpoints.map((endpoint) => (
        <Endpoint key={endpoint.id} endpoint={endpoint} currentUrl={url} />
      ))}
      <Modal opened={dialog === 'register'} onClose={close} title="Register with VERSE">
        <RegisterForm accountId={account.id} url={url ?? ''} onDone={close} />
      </Modal>
      <Modal opened={dialog === 'paste'} onClose={close} title="Paste a signing secret">
        <PasteSecret accountId={account.id} url={url ?? `/verse/${account.id}`} onDone={close} />
      </Modal>
    </Stack>
  )
}

function Endpoint({ endpoint, currentUrl }: { endpoint: Webhook; currentUrl: string | null }) {
  const { url, events, addedAt } = endpoint
  const forget = useCommand('webhooks.forget', { success: 'Secret forgotten' })
  const ask = () =>
    confirmDestructive({
      title: 'Forget this secret?',
      consequence:
        'Deliveries signed with it will be refused, and VERSE cannot show it again. Delete the endpoint in VERSE’s dashboard too.',
      action: 'Forget secret',
      onConfirm: () => forget.mutate(endpoint),
    })
  return (
    <Group justify="space-between" wrap="nowrap">
      <div>
        <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
          {url ?? 'Pasted secret'}
        </Text>
        <Text size="xs" c="dimmed">
          {url && `${events.length > 0 ? plural(events.length, 'event') : 'Events unconfirmed'} · `}
          Added {formatInstant(addedAt)}
          {url && url !== currentUrl && ' · The public URL has changed since: register again.'}
        </Text>
      </div>
      <Button size="compact-xs" variant="subtle" color="gray" flex="none" onClick={ask}>
        Forget
      </Button>
    </Group>
  )
}
