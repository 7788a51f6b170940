import { Alert, Button, Card, Group, Stack, ThemeIcon, Title } from '@mantine/core'
import { IconCheck } from '@tabler/icons-react'
import { Link } from 'wouter'
import {
  type Account,
  type CheckedAccount,
  serviceNames,
} from '../../../shared/contract/accounts.ts'
import { useAccount } from '../../app/accounts.ts'
import { Facts } from '../../components/Facts.tsx'
import { Status } from '../../components/Status.tsx'
import { ConnectionCheck } from './ConnectionCheck.tsx'
import { Surfaces } from './marks.tsx'
import { serviceOf } from './services.ts'

const kindOf = (account: Account) => ({
  Access: account.readOnly ? (
    <Status tone="warning">Read-only: you can look, but not change</Status>
  ) : (
    <Status tone="good">Read and write</Status>
  ),
  Environment: account.staging ? (
    <Status tone="warning">Staging: test data, no real money</Status>
  ) : (
    <Status tone="good">Live</Status>
  ),
})

/** What checking the credentials found. */
export function Connected({ account }: { account: CheckedAccount }) {
  const workspace = useAccount(account.sameAs ?? undefined)
  const { nextStep, hasTokenKinds } = serviceOf(account) ?? {}
  const kind = hasTokenKinds && kindOf(account)
  return (
    <>
      <Group gap="sm" wrap="nowrap">
        <ThemeIcon color="teal" variant="light" radius="xl" size={32}>
          <IconCheck size={18} />
        </ThemeIcon>
        <Title order={1} style={{ overflowWrap: 'anywhere' }}>
          {account.label} is connected
        </Title>
      </Group>
      <Card padding="lg">
        <Stack gap="lg">
          <Facts
            rows={{
              Service: serviceNames[account.service],
              'Can see': <Surfaces account={account} />,
              ...kind,
              Workspace:
                workspace &&
                `Shared with ${workspace.label}. Its data is shown once, under that name, and Placard uses whichever token fits.`,
              Assumptions: <ConnectionCheck account={account} />,
            }}
          />
          {account.warnings.map((warning) => (
            <Alert key={warning} color="yellow" role="note">
              {warning}
            </Alert>
          ))}
          <Stack gap="xs">
            {nextStep && (
              <Button component={Link} href={nextStep.path} autoFocus>
                {nextStep.label}
              </Button>
            )}
            <Button
              component={Link}
              href="/"
              variant={nextStep ? 'default' : 'filled'}
              autoFocus={!nextStep}
            >
              Open the console
            </Button>
          </Stack>
        </Stack>
      </Card>
    </>
  )
}
