import { Alert, Button, Checkbox, Group, Paper, PasswordInput, Stack, Text } from '@mantine/core'
import { useForm } from '@mantine/form'
import { IconAlertTriangle, IconShieldCheck } from '@tabler/icons-react'
import { passphrase } from '../../../shared/contract/common.ts'
import type { Payment, Transfer } from '../../../shared/contract/payments.ts'
import { formatMoney } from '../../../shared/money.ts'
import { describeWait } from '../../../shared/time.ts'
import { useCommand } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { useNow } from '../../components/use-now.ts'
import { formatFee } from './figures.ts'
import { Hex } from './Hex.tsx'
import { PaymentFacts } from './PaymentFacts.tsx'

interface Props {
  payment: Payment
  transfer: Transfer
  approval: NonNullable<Payment['approval']>
}

/** Every figure here comes from the transaction's bytes or its simulation, none from the service. */
export function ApprovalSheet({ payment, transfer, approval }: Props) {
  const { id, party, simulation } = payment
  const outcome = simulation?.outcome
  const needsTrust = approval.payee !== 'known'
  const now = useNow()
  const form = useForm({
    initialValues: { passphrase: '', trustPayee: false },
    validate: {
      passphrase: (text) => passphrase.safeParse(text).error?.issues[0]?.message,
      trustPayee: (trusted) =>
        needsTrust && !trusted ? 'Check the address, then tick this.' : null,
    },
  })
  const approve = useCommand('payments.approve', {
    onError: (error) => form.setErrors(error.fields ?? {}),
  })
  const simulate = useCommand('payments.simulate', { onSuccess: () => approve.reset() })
  const cancel = useCommand('payments.cancel')
  const isBlocked = approval.obstacles.length > 0

  return (
    <form
      aria-label="Approve payment"
      onSubmit={form.onSubmit((values) => approve.mutate({ id, ...values }))}
    >
      <Stack gap="sm">
        <Paper withBorder p="sm">
          <Group justify="space-between" align="baseline">
            <Text fz={24} fw={650} className="figure">
              −{formatMoney(transfer.amount)}
            </Text>
            {simulation && (
              <Text size="sm" c="dimmed" className="figure">
                Balance {formatMoney(simulation.balanceBefore)}
                {outcome && ` → ${formatMoney(outcome.balanceAfter)}`}
              </Text>
            )}
          </Group>
          {outcome && (
            <Group gap={6} mt={2} wrap="nowrap">
              <IconShieldCheck size={16} color="var(--mantine-color-teal-6)" />
              <Text size="xs" c="dimmed">
                Decoded and simulated: one transfer, as quoted, and nothing else.
              </Text>
            </Group>
          )}
        </Paper>

        <PaymentFacts
          payment={payment}
          more={{
            Fee: outcome && `About ${formatFee(outcome.fee)}, at most ${formatFee(outcome.maxFee)}`,
            Expires: `In ${describeWait(Date.parse(approval.by) - now)}`,
          }}
        />

        {isBlocked && (
          <Alert
            color="red"
            p="sm"
            icon={<IconAlertTriangle size={18} />}
            title="This cannot be signed yet"
          >
            <Stack gap={6} align="start">
              {approval.obstacles.map(({ message }) => (
                <Text key={message} size="sm">
                  {message}
                </Text>
              ))}
              <Button
                size="xs"
                variant="default"
                loading={simulate.isPending}
                onClick={() => simulate.mutate({ id })}
              >
                Check again
              </Button>
            </Stack>
          </Alert>
        )}

        {needsTrust && (
          <Alert
            color={approval.payee === 'changed' ? 'red' : 'yellow'}
            p="sm"
            title={
              approval.payee === 'changed'
                ? 'The payee has changed'
                : 'You have not paid this address before'
            }
          >
            <Stack gap={6}>
              {approval.payee === 'changed' && (
                <div>
                  Confirm the change with {party}. Until now you have paid:
                  {approval.knownPayees.map((address) => (
                    <Hex key={address}>{address}</Hex>
                  ))}
                </div>
              )}
              <Checkbox
                label={
                  <>
                    I trust that this address belongs to {party}
                    <Hex>{transfer.payee}</Hex>
                  </>
                }
                {...form.getInputProps('trustPayee', { type: 'checkbox' })}
              />
            </Stack>
          </Alert>
        )}

        <PasswordInput
          label="Passphrase"
          autoComplete="current-password"
          {...form.getInputProps('passphrase')}
        />
        {!isBlocked && !approve.error?.fields && <ErrorAlert error={approve.error} />}
        <Group justify="end" gap="xs">
          <Button
            variant="default"
            loading={cancel.isPending}
            onClick={() => cancel.mutate({ id })}
          >
            Reject
          </Button>
          <Button type="submit" disabled={isBlocked} loading={approve.isPending}>
            Approve and pay {formatMoney(transfer.amount)}
          </Button>
        </Group>
      </Stack>
    </form>
  )
}
