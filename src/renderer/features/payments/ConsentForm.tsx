import { Alert, Button, Checkbox, Group, PasswordInput, Stack, Text } from '@mantine/core'
import { useForm } from '@mantine/form'
import { IconAlertTriangle } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { passphrase } from '../../../shared/contract/common.ts'
import type { Standing } from '../../../shared/contract/payments.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Hex } from './Hex.tsx'

export interface Consent {
  passphrase: string
  trustPayee: boolean
}

interface Props {
  standing: Standing
  payee: string
  party: string
  /** What is being agreed to. */
  children: ReactNode
  /** Shown with the obstacles, as a way to clear them. */
  remedy?: ReactNode
  reject: ReactNode
  submit: {
    label: string
    isPending: boolean
    error: Error | null
    run: (consent: Consent) => void
  }
}

/** The part of a sheet that is the same wherever the key is: obstacles, trust and passphrase. */
export function ConsentForm({ standing, payee, party, children, remedy, reject, submit }: Props) {
  const needsTrust = standing.payee !== 'known'
  const isBlocked = standing.obstacles.length > 0
  const form = useForm<Consent>({
    initialValues: { passphrase: '', trustPayee: false },
    validate: {
      passphrase: (text) => passphrase.safeParse(text).error?.issues[0]?.message,
      trustPayee: (trusted) =>
        needsTrust && !trusted ? 'Check the address, then tick this.' : null,
    },
  })
  return (
    <form aria-label="Approve payment" onSubmit={form.onSubmit((values) => submit.run(values))}>
      <Stack gap="sm">
        {children}
        {isBlocked && (
          <Alert
            color="red"
            p="sm"
            icon={<IconAlertTriangle size={18} />}
            title="This cannot be signed yet"
          >
            <Stack gap={6} align="start">
              {standing.obstacles.map(({ message }) => (
                <Text key={message} size="sm" style={{ overflowWrap: 'anywhere' }}>
                  {message}
                </Text>
              ))}
              {remedy}
            </Stack>
          </Alert>
        )}
        {needsTrust && (
          <PayeeWarning standing={standing} party={party}>
            <Checkbox
              label={
                <>
                  I trust that this address belongs to {party.includes('…') ? 'the payee' : party}
                  <Hex unlike={standing.lookAlike}>{payee}</Hex>
                </>
              }
              {...form.getInputProps('trustPayee', { type: 'checkbox' })}
            />
          </PayeeWarning>
        )}
        <PasswordInput
          label="Passphrase"
          autoComplete="current-password"
          {...form.getInputProps('passphrase')}
        />
        {!isBlocked && <ErrorAlert error={submit.error} />}
        <Group justify="end" gap="xs">
          {reject}
          <Button type="submit" disabled={isBlocked} loading={submit.isPending}>
            {submit.label}
          </Button>
        </Group>
      </Stack>
    </form>
  )
}

function PayeeWarning({
  standing,
  party,
  children,
}: Pick<Props, 'standing' | 'party' | 'children'>) {
  const { payee, knownPayees, lookAlike } = standing
  const isChanged = payee === 'changed'
  const title = isChanged ? 'The payee has changed' : 'You have not paid this address before'
  return (
    <Alert
      color={isChanged || lookAlike ? 'red' : 'yellow'}
      p="sm"
      title={lookAlike ? 'This address only looks like one you know' : title}
    >
      <Stack gap={6}>
        {lookAlike && (
          <div>
            Thieves plant such addresses in a wallet’s history. The one you know is:
            <Hex>{lookAlike}</Hex>
          </div>
        )}
        {isChanged && !lookAlike && (
          <div>
            Confirm the change with {party}. Until now you have paid:
            {knownPayees.map((address) => (
              <Hex key={address}>{address}</Hex>
            ))}
          </div>
        )}
        {children}
      </Stack>
    </Alert>
  )
}
