import { Anchor, Button, PasswordInput, Stack, Textarea } from '@mantine/core'
import { useForm } from '@mantine/form'
import { useState } from 'react'
import { type AddedWallet, walletMethods } from '../../../shared/contract/wallets.ts'
import { useCommand } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Buttons, NameField, PassphraseField, problemsWith, unrecorded } from './fields.tsx'

const blank = { secret: '', extraWord: '', label: '', passphrase: '' }

function toInput({ label, ...values }: typeof blank) {
  return { ...values, chain: 'evm' as const, label: label.trim() || undefined }
}

interface Props {
  onAdded: (wallet: AddedWallet) => void
  onCancel: () => void
}

export function ImportWallet({ onAdded, onCancel }: Props) {
  const [hasExtraWord, setHasExtraWord] = useState(false)
  const form = useForm({
    initialValues: blank,
    validate: (values) => problemsWith(walletMethods['wallets.import'].input, toInput(values)),
  })
  const add = useCommand('wallets.import', {
    onSuccess: onAdded,
    onError: (error) => form.setErrors(error.fields ?? {}),
  })

  return (
    <form onSubmit={form.onSubmit((values) => add.mutate(toInput(values)))}>
      <Stack>
        <Textarea
          label="Private key or recovery phrase"
          description="For Polygon, Base and other EVM networks. A phrase gives its first MetaMask account."
          rows={3}
          styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
          autoFocus
          data-autofocus
          {...unrecorded}
          {...form.getInputProps('secret')}
        />
        {hasExtraWord ? (
          <PasswordInput
            label="Extra word"
            description="The BIP-39 passphrase. Any text opens some wallet, so check the address afterwards."
            autoFocus
            {...unrecorded}
            {...form.getInputProps('extraWord')}
          />
        ) : (
          <Anchor
            component="button"
            type="button"
            size="xs"
            mt={-8}
            mr="auto"
            onClick={() => setHasExtraWord(true)}
          >
            My phrase has an extra word
          </Anchor>
        )}
        <NameField {...form.getInputProps('label')} />
        <PassphraseField {...form.getInputProps('passphrase')} />
        <ErrorAlert error={add.error?.fields ? null : add.error} />
        <Buttons onBack={onCancel}>
          <Button type="submit" loading={add.isPending}>
            Import
          </Button>
        </Buttons>
      </Stack>
    </form>
  )
}
