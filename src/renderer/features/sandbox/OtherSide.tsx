import { Button, Divider, Group, Stack, Text, Title } from '@mantine/core'
import { Fragment, type ReactNode } from 'react'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { services } from '../../services/list.ts'
import { ConnectAgency } from './ConnectAgency.tsx'
import { EnterCode, ShowCode } from './Device.tsx'
import type { Choice } from './moves.ts'
import { useMove } from './use-move.ts'

export function OtherSide() {
  return (
    <Stack>
      <Role title="Device" hint="Pair a screen either way, from Screens.">
        <ShowCode />
        <EnterCode />
      </Role>
      <Divider />
      {services
        .flatMap(({ sandboxRoles = [] }) => sandboxRoles)
        .map(({ title, hint, choices }) => (
          <Fragment key={title}>
            <Role title={title} hint={hint}>
              <Choices choices={choices} />
            </Role>
            <Divider />
          </Fragment>
        ))}
      <Role title="Agency" hint="Add an agency’s account, with clients to switch between.">
        <ConnectAgency />
      </Role>
    </Stack>
  )
}

function Role({ title, hint, children }: { title: string; hint: string; children: ReactNode }) {
  return (
    <Stack role="group" aria-label={title} gap="xs">
      <div>
        <Title order={3}>{title}</Title>
        <Text size="xs" c="dimmed">
          {hint}
        </Text>
      </div>
      {children}
    </Stack>
  )
}

function Choices({ choices }: { choices: Choice[] }) {
  const move = useMove<Choice>()
  const ids = move.data?.ids
  return (
    <>
      <Group grow preventGrowOverflow={false} gap="xs">
        {choices.map((choice) => (
          <Button
            key={choice.label}
            size="xs"
            variant="default"
            loading={move.isPending && move.variables.label === choice.label}
            onClick={() => move.mutate(choice)}
          >
            {choice.label}
          </Button>
        ))}
      </Group>
      <ErrorAlert error={move.error} />
      {Array.isArray(ids) && (
        <Text size="xs" role="status">
          {move.variables?.outcome(ids.length)}
        </Text>
      )}
    </>
  )
}
