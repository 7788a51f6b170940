import { Autocomplete, Stack, TextInput } from '@mantine/core'
import { useForm } from '@mantine/form'
import type { Account } from '../../../shared/contract/accounts.ts'
import { type AgencyClient, clientDraft } from '../../../shared/contract/agency.ts'
import { currencySymbols } from '../../../shared/money.ts'
import { AccountPicker } from '../../components/AccountPicker.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { problemIn } from '../../components/field-checks.ts'
import { FormButtons } from '../../components/FormButtons.tsx'
import { useFormCommand } from '../../components/use-form-command.ts'

/** The one that VERSE documents. Any other can be typed. */
const BILLING_MODELS = ['pass-through']

const { shape } = clientDraft

export function NewClient({ agencies, onDone }: { agencies: Account[]; onDone: () => void }) {
  const form = useForm({
    initialValues: {
      accountId: agencies[0]?.id ?? '',
      name: '',
      billingModel: 'pass-through',
      currency: 'GBP',
    },
    validate: {
      name: problemIn(shape.name),
      billingModel: problemIn(shape.billingModel),
      currency: problemIn(shape.currency),
    },
  })
  const create = useFormCommand(form, 'clients.create', {
    success: 'Client created.',
    onSuccess: onDone,
  })
  return (
    <form onSubmit={form.onSubmit((values) => create.mutate(values))}>
      <Stack>
        <AccountPicker
          accounts={agencies}
          value={form.values.accountId}
          onChange={(accountId) => form.setValues({ accountId })}
        />
        <TextInput label="Name" data-autofocus autoComplete="off" {...form.getInputProps('name')} />
        <Autocomplete
          label="Billing model"
          data={BILLING_MODELS}
          {...form.getInputProps('billingModel')}
        />
        <Autocomplete
          label="Currency"
          description="It cannot be changed later."
          data={Object.keys(currencySymbols)}
          filter={({ options }) => options}
          {...form.getInputProps('currency')}
        />
        <ErrorAlert error={create.error} />
        <FormButtons action="Create client" isPending={create.isPending} onCancel={onDone} />
      </Stack>
    </form>
  )
}

export function EditClient({ client, onDone }: { client: AgencyClient; onDone: () => void }) {
  const { accountId, id, name, billingModel = '' } = client
  const form = useForm({
    initialValues: { name, billingModel },
    validate: {
      name: problemIn(shape.name),
      billingModel: (text) =>
        text === billingModel ? undefined : problemIn(shape.billingModel)(text),
    },
  })
  const update = useFormCommand(form, 'clients.update', {
    success: 'Client saved.',
    onSuccess: onDone,
  })
  const save = form.onSubmit((values) => {
    if (!form.isDirty()) return onDone()
    update.mutate({
      accountId,
      id,
      name: values.name === name ? undefined : values.name,
      billingModel: values.billingModel === billingModel ? undefined : values.billingModel,
    })
  })
  return (
    <form onSubmit={save}>
      <Stack>
        <TextInput label="Name" data-autofocus autoComplete="off" {...form.getInputProps('name')} />
        <Autocomplete
          label="Billing model"
          placeholder={billingModel ? undefined : 'Unchanged'}
          description={
            client.unconfirmed?.billingModel &&
            `“${client.unconfirmed.billingModel}” was sent, but VERSE has not confirmed it.`
          }
          data={BILLING_MODELS}
          {...form.getInputProps('billingModel')}
        />
        <ErrorAlert error={update.failure} />
        <FormButtons action="Save" isPending={update.isPending} onCancel={onDone} />
      </Stack>
    </form>
  )
}
