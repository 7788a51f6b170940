import { Button, Card, Group, Stack, ThemeIcon, Title } from '@mantine/core'
import { IconCheck } from '@tabler/icons-react'
import { Link } from 'wouter'
import { type Account, serviceNames } from '../../../shared/contract/accounts.ts'
import { Facts } from '../../components/Facts.tsx'
import { Status } from '../../components/Status.tsx'
import { Surfaces } from './marks.tsx'

/** What checking the credentials found. */
export function Connected({ account }: { account: Account }) {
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
            }}
          />
          <Button component={Link} href="/" autoFocus>
            Open the console
          </Button>
        </Stack>
      </Card>
    </>
  )
}
