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

const decimalsOf = (currency: string) => (currency === 'USDC' ? 2 : 6)
const PERIODS = { perPayment: 'per payment', perDay: 'per day' } as const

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
      const unit = { currency, decimals: decimalsOf(currency) }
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
          <Text size="sm" c="dimmed">
            For all wallets together. A day is any 24 hours.
          </Text>
          <SimpleGrid cols={2}>
            {policy.limits.map(({ currency, spentToday }, index) => (
              <SimpleGrid key={currency} cols={2}>
                {Object.entries(PERIODS).map(([period, label]) => (
                  <AmountInput
                    key={period}
                    label={`${currency} ${label}`}
                    currency={currency}
                    decimals={decimalsOf(currency)}
                    {...(period === 'perDay' && {
                      description: `${formatMoney({ amount: spentToday, currency })} spent`,
                    })}
                    {...form.getInputProps(`limits.${index}.${period}`)}
                  />
                ))}
              </SimpleGrid>
            ))}
          </SimpleGrid>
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
