import { Button, Group, Modal, Stack, Text, TextInput } from '@mantine/core'
import { useForm } from '@mantine/form'
import { offlineMethods } from '../../../shared/contract/offline-signing.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { problemsWith } from '../../components/field-checks.ts'
import { FormButtons } from '../../components/FormButtons.tsx'
import { useFormCommand } from '../../components/use-form-command.ts'
import { Caution, PassphraseField, unrecorded } from '../wallets/fields.tsx'
import { Hex } from './Hex.tsx'

/** The id is typed, and never taken from a request, which is what must not be believed. */
export function TrustedPrograms({ onClose }: { onClose: () => void }) {
  const programs = useRead('payments.trustedPrograms', {}).data?.rows ?? []
  const form = useForm({
    initialValues: { address: '', passphrase: '' },
    validate: (values) => problemsWith(offlineMethods['payments.trustProgram'].input, values),
  })
  const trust = useFormCommand(form, 'payments.trustProgram', { onSuccess: () => form.reset() })
  const forget = useCommand('payments.forgetProgram')
  return (
    <Modal opened size="lg" title="Trusted programs" onClose={onClose}>
      <form onSubmit={form.onSubmit((values) => trust.mutate(values))}>
        <Stack>
          <Text size="sm">
            This computer signs a call to a Solana program only at the id that its makers published,
            or at one listed here.
          </Text>
          {programs.map(({ address }) => (
            <Group key={address} justify="space-between" wrap="nowrap">
              <Hex>{address}</Hex>
              <Button size="xs" variant="default" onClick={() => forget.mutate({ address })}>
                Stop trusting
              </Button>
            </Group>
          ))}
          <Caution>
            A program that a wallet calls can take all that it holds, whatever your limits. Get the
            id from the service itself, never from a request or the computer that made it.
          </Caution>
          <TextInput label="Program id" {...unrecorded} {...form.getInputProps('address')} />
          <PassphraseField {...form.getInputProps('passphrase')} />
          <ErrorAlert error={trust.failure} />
          <FormButtons action="Trust this program" isPending={trust.isPending} onCancel={onClose} />
        </Stack>
      </form>
    </Modal>
  )
}
