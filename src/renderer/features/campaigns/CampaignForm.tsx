import { Autocomplete, Button, Group, Select, Stack, Text, TextInput } from '@mantine/core'
import type { UseFormReturnType } from '@mantine/form'
import { type SubmitEvent, useEffect, useRef, useState } from 'react'
import { Link } from 'wouter'
import { currencySymbols } from '../../../shared/money.ts'
import { plural } from '../../../shared/plural.ts'
import { DAY } from '../../../shared/time.ts'
import { useWritableAccounts } from '../../app/accounts.ts'
import { accountOption, SEARCH_ABOVE } from '../../components/AccountFilter.tsx'
import { AmountInput } from '../../components/AmountInput.tsx'
import { DayInput } from '../../components/DayInput.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Section } from '../../components/Section.tsx'
import classes from './CampaignForm.module.css'
import { CreativePicker } from './CreativePicker.tsx'
import { ForecastPanel } from './ForecastPanel.tsx'
import { BUDGET_DECIMALS, type FormValues } from './form-values.ts'
import { TargetFields } from './TargetFields.tsx'

// VERSE publishes no list, so these are suggestions.
const CATEGORIES = ['f-and-b', 'retail', 'fitness', 'entertainment']

interface Props {
  form: UseFormReturnType<FormValues>
  /** The account, category and currency are fixed once a campaign exists. */
  isNew: boolean
  /** What saving will do. */
  note: string
  cancelPath: string
  isSaving: boolean
  error: Error | null
  onSubmit: () => void
}

export function CampaignForm({ form, isNew, note, cancelPath, isSaving, error, onSubmit }: Props) {
  const accounts = useWritableAccounts('campaigns')
  const element = useRef<HTMLFormElement>(null)
  const [attempts, setAttempts] = useState(0)
  const { accountId, budget, schedule } = form.values
  const days = (Date.parse(schedule.ends) - Date.parse(schedule.starts)) / DAY + 1

  const fixed = !isNew && {
    readOnly: true,
    variant: 'filled',
    title: 'Fixed once a campaign exists',
  }

  useEffect(() => {
    if (attempts > 0)
      element.current?.querySelector<HTMLElement>('input[aria-invalid=true]')?.focus()
  }, [attempts])

  function submit(event: SubmitEvent) {
    event.preventDefault()
    if (isSaving) return
    setAttempts(attempts + 1)
    onSubmit()
  }

  return (
    <form ref={element} className={classes.layout} noValidate onSubmit={submit}>
      <Stack>
        <Section title="Brief">
          <Stack gap="sm">
            {isNew && accounts.length > 1 && (
              <Select
                label="Account"
                searchable={accounts.length > SEARCH_ABOVE}
                data={accounts.map(accountOption)}
                value={accountId}
                onChange={(id) => id && form.setValues({ accountId: id, creativeIds: [] })}
              />
            )}
            <Group align="start" wrap="nowrap">
              <TextInput label="Name" flex={1} autoComplete="off" {...form.getInputProps('name')} />
              <Autocomplete
                label="Category"
                w="34%"
                data={CATEGORIES}
                {...fixed}
                {...form.getInputProps('category')}
              />
            </Group>
            <CreativePicker accountId={accountId} {...form.getInputProps('creativeIds')} />
          </Stack>
        </Section>
        <Section
          title="Budget and schedule"
          aside={
            days > 0 && (
              <Text size="xs" c="dimmed">
                {plural(days, 'day')}, in UTC
              </Text>
            )
          }
        >
          <Stack gap="sm">
            <Group align="start" wrap="nowrap">
              <AmountInput
                label="Budget"
                flex={1}
                currency={budget.currency}
                decimals={BUDGET_DECIMALS}
                {...form.getInputProps('budget.amount')}
              />
              <Select
                label="Currency"
                w="34%"
                {...fixed}
                data={[...new Set([...Object.keys(currencySymbols), budget.currency])]}
                {...form.getInputProps('budget.currency')}
              />
            </Group>
            <Group grow align="start">
              <DayInput label="First day" {...form.getInputProps('schedule.starts')} />
              <DayInput label="Last day" {...form.getInputProps('schedule.ends')} />
            </Group>
          </Stack>
        </Section>
        <Section title="Targets">
          <TargetFields form={form} />
        </Section>
      </Stack>
      <Stack className={classes.beside} gap="sm">
        <ForecastPanel values={form.values} />
        <ErrorAlert error={error} />
        <Group gap="xs" wrap="nowrap">
          <Button type="submit" flex={1} loading={isSaving}>
            {isNew ? 'Create campaign' : 'Save changes'}
          </Button>
          <Button variant="default" component={Link} href={cancelPath}>
            Cancel
          </Button>
        </Group>
        <Text size="xs" c="dimmed">
          {note}
        </Text>
      </Stack>
    </form>
  )
}
