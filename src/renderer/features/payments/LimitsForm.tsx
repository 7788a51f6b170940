import { Button, Group, PasswordInput, SimpleGrid, Stack, Text } from '@mantine/core'
import { useForm } from '@mantine/form'
import type { Policy } from '../../../shared/contract/payments.ts'
import { formatMoney } from '../../../shared/money.ts'
import { networks } from '../../../shared/networks.ts'
import { parseTypedAmount } from '../../../shared/typed-amount.ts'
import { useCommand } from '../../app/data.ts'
import { AmountInput } from '../../components/AmountInput.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Section } from '../../components/Section.tsx'

const LIMIT_DECIMALS = 2
const PERIODS = { perPayment: 'Per payment', perDay: 'Per day' } as const

export function LimitsForm({ policy }: { policy: Policy }) {
  const form = useForm({
    initialValues: { limits: policy.limits, feeCeilings: policy.feeCeilings, passphrase: '' },
  })
  const save = useCommand('payments.setPolicy', {
    success: 'Limits saved.',
    onSuccess: () => form.setFieldValue('passphrase', ''),
    onError: (error) => form.setErrors(error.fields ?? {}),
  })

  function submit(typed: typeof form.values) {
    const problems: Record<string, string> = {}
    function read(field: string, text: string, unit: { currency: string; decimals: number }) {
      const { amount = '', problem } = parseTypedAmount(text, unit)
      if (problem) problems[field] = problem
      return amount
    }
    const limits = typed.limits.map(({ currency, perPayment, perDay }, index) => {
      const unit = { currency, decimals: LIMIT_DECIMALS }
      return {
        currency,
        perPayment: read(`limits.${index}.perPayment`, perPayment, unit),
        perDay: read(`limits.${index}.perDay`, perDay, unit),
      }
    })
    const feeCeilings = Object.fromEntries(
      Object.values(networks).map(({ id, coin }) => [
        id,
        read(`feeCeilings.${id}`, typed.feeCeilings[id], coin),
      ]),
    )
    if (Object.keys(problems).length > 0) form.setErrors(problems)
    else save.mutate({ limits, feeCeilings, passphrase: typed.passphrase || undefined })
  }

  return (
    <form onSubmit={form.onSubmit(submit)}>
      <Section title="Spending limits">
        <Stack>
          {policy.limits.map(({ currency, spentToday }, index) => (
            <div key={currency}>
              <Text size="sm" c="dimmed" mb="xs">
                For all wallets together. {formatMoney({ amount: spentToday, currency })} spent in
                the last 24 hours.
              </Text>
              <SimpleGrid cols={4}>
                {Object.entries(PERIODS).map(([period, label]) => (
                  <AmountInput
                    key={period}
                    label={label}
                    currency={currency}
                    decimals={LIMIT_DECIMALS}
                    {...form.getInputProps(`limits.${index}.${period}`)}
                  />
                ))}
              </SimpleGrid>
            </div>
          ))}
          <div>
            <Text size="sm" c="dimmed" mb="xs">
              The most that one payment’s network fee may be.
            </Text>
            <SimpleGrid cols={4}>
              {Object.values(networks).map(({ id, name, coin, defaultFeeCeiling }) => (
                <AmountInput
                  key={id}
                  label={`Fee on ${name}`}
                  placeholder={defaultFeeCeiling}
                  currency={coin.currency}
                  decimals={coin.decimals}
                  {...form.getInputProps(`feeCeilings.${id}`)}
                />
              ))}
            </SimpleGrid>
          </div>
          <ErrorAlert error={save.error?.fields ? null : save.error} />
          <Group align="start" gap="xs">
            <PasswordInput
              aria-label="Passphrase"
              placeholder="Passphrase, to raise a limit"
              autoComplete="current-password"
              w={280}
              {...form.getInputProps('passphrase')}
            />
            <Button type="submit" loading={save.isPending}>
              Save limits
            </Button>
          </Group>
        </Stack>
      </Section>
    </form>
  )
}
