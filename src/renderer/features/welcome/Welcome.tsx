import {
  Alert,
  Anchor,
  Button,
  Card,
  Group,
  SimpleGrid,
  Stack,
  Text,
  ThemeIcon,
  Title,
} from '@mantine/core'
import { type Icon, IconAlertCircle, IconFlask, IconPlugConnected } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { Link, Redirect } from 'wouter'
import { useAccounts } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import logo from '../../app/logo.svg'
import { FullWindow } from '../../components/FullWindow.tsx'
import { openRestore } from '../backup/open-restore.tsx'
import { EnterSandbox } from '../sandbox/EnterSandbox.tsx'

export default function Welcome() {
  const hasAccounts = useAccounts().length > 0
  // Such as a database set aside, which is why someone with accounts would find themselves here.
  const problems = (useRead('overview.attention', {}).data?.items ?? []).filter(
    ({ id, severity }) => severity === 'problem' && id !== 'vault',
  )
  if (hasAccounts) return <Redirect to="/" replace />

  return (
    <FullWindow title="Welcome" width={680}>
      <Stack align="center" gap="xs" ta="center" mb="sm">
        <img src={logo} alt="" width={52} height={52} />
        <Title order={1} fz={28} mt="xs">
          Welcome to Placard
        </Title>
        <Text c="dimmed" maw={440}>
          Run your screens, campaigns and payments from one window that opens at once and works
          offline.
        </Text>
      </Stack>
      {problems.map(({ id, title, detail }) => (
        <Alert key={id} color="red" title={title} icon={<IconAlertCircle size={18} />}>
          {detail}
        </Alert>
      ))}
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <Choice
          icon={IconPlugConnected}
          title="Bring your own account"
          action={
            <Button component={Link} href="/connect">
              Connect an account
            </Button>
          }
        >
          Placard finds what your token may do and shows only those views. The token stays on this
          computer, encrypted.
        </Choice>
        <Choice icon={IconFlask} title="Look around first" action={<EnterSandbox />}>
          A made-up network with screens, campaigns and play money. It runs on this computer and
          calls no live service.
        </Choice>
      </SimpleGrid>
      <Group justify="center" gap="xl">
        <Anchor component="button" size="sm" c="dimmed" onClick={() => openRestore()}>
          Restore a backup
        </Anchor>
        <Anchor component={Link} href="/accounts" size="sm" c="dimmed">
          Continue without an account
        </Anchor>
      </Group>
    </FullWindow>
  )
}

function Choice(props: { icon: Icon; title: string; action: ReactNode; children: ReactNode }) {
  return (
    <Card padding="lg">
      <ThemeIcon variant="light" size={36} mb="sm">
        <props.icon size={20} stroke={1.6} />
      </ThemeIcon>
      <Title order={2}>{props.title}</Title>
      <Text size="sm" c="dimmed" mt={4} mb="lg" flex={1}>
        {props.children}
      </Text>
      {props.action}
    </Card>
  )
}
