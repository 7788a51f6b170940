import { Anchor, Button, Group, TextInput } from '@mantine/core'
import { useForm } from '@mantine/form'
import { useDisclosure } from '@mantine/hooks'
import type { Payment } from '../../../shared/contract/payments.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { useFormCommand } from '../../components/use-form-command.ts'

/** A payment's purpose, which can be noted or changed at any time. */
export function Purpose({ payment }: { payment: Payment }) {
  const [isEditing, editor] = useDisclosure()
  if (isEditing) return <PurposeForm payment={payment} onDone={editor.close} />
  return (
    <Group gap="0 8px" style={{ overflowWrap: 'anywhere' }}>
      {payment.purpose && <span>{payment.purpose}</span>}
      <Anchor component="button" size="sm" onClick={editor.open}>
        {payment.purpose ? 'Change the note' : 'Add a note'}
      </Anchor>
    </Group>
  )
}

function PurposeForm({ payment, onDone }: { payment: Payment; onDone: () => void }) {
  const form = useForm({ initialValues: { purpose: payment.purpose ?? '' } })
  const save = useFormCommand(form, 'payments.setPurpose', { onSuccess: onDone })
  const submit = form.onSubmit(({ purpose }) =>
    save.mutate({ id: payment.id, purpose: purpose.trim() || null }),
  )
  return (
    <form
      onSubmit={(event) => {
        // In a purchase's dialog, React would pass the event on to the form behind it.
        event.stopPropagation()
        submit(event)
      }}
    >
      <Group gap="xs" wrap="nowrap" align="start">
        <TextInput
          aria-label="Purpose"
          size="xs"
          flex={1}
          autoFocus
          {...form.getInputProps('purpose')}
        />
        <Button size="xs" variant="default" onClick={onDone}>
          Cancel
        </Button>
        <Button size="xs" type="submit" loading={save.isPending}>
          Save
        </Button>
      </Group>
      <ErrorAlert error={save.failure} />
    </form>
  )
}
