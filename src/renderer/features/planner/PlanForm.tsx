import { Button, Group, Select, Stack, TextInput } from '@mantine/core'
import { useForm } from '@mantine/form'
import type { SubmitEvent } from 'react'
import type { Plan } from '../../../shared/contract/reports.ts'
import { currencySymbols } from '../../../shared/money.ts'
import { useCommand } from '../../app/data.ts'
import { AmountInput } from '../../components/AmountInput.tsx'
import { DayInput } from '../../components/DayInput.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import {
  BUDGET_DECIMALS,
  byField,
  checkForecast,
  type FormValues,
} from '../campaigns/form-values.ts'
import { TargetFields } from '../campaigns/TargetFields.tsx'

export interface PlanDraft {
  /** Of the plan being changed; a new one has none. */
  id?: string
  values: FormValues
}

interface Props extends PlanDraft {
  onSaved: (plan: Plan) => void
  onCancel: () => void
}

export function PlanForm({ id, values, onSaved, onCancel }: Props) {
  const form = useForm({ initialValues: values })
  const { currency } = form.values.budget
  const save = useCommand('plans.save', {
    onSuccess: onSaved,
    onError: (error) => form.setErrors(byField(error.fields ?? {})),
  })

  function submit(event: SubmitEvent) {
    event.preventDefault()
    const { input, problems } = checkForecast(form.values)
    form.setErrors(problems ?? {})
    if (input && !save.isPending) save.mutate({ ...input, id, name: form.values.name })
  }

  return (
    <form noValidate onSubmit={submit}>
      <Stack gap="sm">
        <TextInput label="Name" autoComplete="off" {...form.getInputProps('name')} />
        <Group align="start" wrap="nowrap">
          <AmountInput
            label="Budget"
            flex={1}
            data-autofocus
            currency={currency}
            decimals={BUDGET_DECIMALS}
            {...form.getInputProps('budget.amount')}
          />
          <Select
            label="Currency"
            w="34%"
            data={[...new Set([...Object.keys(currencySymbols), currency])]}
            {...form.getInputProps('budget.currency')}
          />
        </Group>
        <Group grow align="start">
          <DayInput label="First day" {...form.getInputProps('schedule.starts')} />
          <DayInput label="Last day" {...form.getInputProps('schedule.ends')} />
        </Group>
        <TargetFields form={form} />
        <ErrorAlert error={save.error?.fields ? null : save.error} />
        <Group justify="end" gap="xs">
          <Button variant="default" onClick={onCancel}>
            Cancel
          </Button>
          <Button type="submit" loading={save.isPending}>
            Save plan
          </Button>
        </Group>
      </Stack>
    </form>
  )
}
