import { Stack, Text } from '@mantine/core'
import { useForm } from '@mantine/form'
import { type Wallet, walletMethods } from '../../../shared/contract/wallets.ts'
import { useLookup } from '../../app/use-lookup.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { problemsWith } from '../../components/field-checks.ts'
import { FormButtons } from '../../components/FormButtons.tsx'
import { useFormCommand } from '../../components/use-form-command.ts'
import { Caution, PassphraseField } from './fields.tsx'

interface Props {
  wallet: Wallet
  onRemoved: () => void
  onCancel: () => void
}

export function RemoveWallet({ wallet, onRemoved, onCancel }: Props) {
  const form = useForm({
    initialValues: { id: wallet.id, passphrase: '' },
    validate: (values) => problemsWith(walletMethods['wallets.remove'].input, values),
  })
  const remove = useFormCommand(form, 'wallets.remove', {
    success: `${wallet.label} was removed`,
    onSuccess: onRemoved,
  })
  const elsewhere = useLookup('wallets.removalWarnings', { id: wallet.id })
  // Nothing is removed before the operator could have read the warnings.
  const submit = form.onSubmit((values) => {
    if (!elsewhere.isPending) remove.mutate(values)
  })
  return (
    <form onSubmit={submit}>
      <Stack>
        <Text size="sm" ff="monospace" style={{ overflowWrap: 'anywhere' }}>
          {wallet.address}
        </Text>
        {wallet.watchOnly ? (
          <Text size="sm">Placard stops watching this address. Its funds are not affected.</Text>
        ) : (
          <Caution>
            This erases the wallet’s key from the vault. Unless you have its recovery phrase or
            private key elsewhere, whatever it holds, on every network, is lost for good.
          </Caution>
        )}
        {elsewhere.data?.warnings.map((warning) => (
          <Caution key={warning}>{warning}</Caution>
        ))}
        <PassphraseField data-autofocus {...form.getInputProps('passphrase')} />
        <ErrorAlert error={remove.failure ?? elsewhere.error} />
        <FormButtons
          action="Remove wallet"
          destructive
          isPending={remove.isPending || elsewhere.isPending}
          onCancel={onCancel}
        />
      </Stack>
    </form>
  )
}
