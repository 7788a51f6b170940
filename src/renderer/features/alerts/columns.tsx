import { Anchor, Button, Group, Text } from '@mantine/core'
import { Link } from 'wouter'
import type { Severity } from '../../../shared/alert-kind.ts'
import type { Alert } from '../../../shared/contract/alerts.ts'
import { useCommand } from '../../app/data.ts'
import { Ago } from '../../components/Ago.tsx'
import type { Column } from '../../components/DataTable.tsx'
import { formatInstant, NONE, sentenceCase } from '../../components/format.ts'
import { Status, type Tone } from '../../components/Status.tsx'
import { UntilMenu } from './UntilMenu.tsx'

const tones: Record<Severity, Tone> = { problem: 'bad', warning: 'warning', info: 'busy' }

/** Beside an alert that has left the inbox there is also the time when it did. */
export const columnsFor = (isOpen: boolean): Column<Alert>[] => [
  {
    title: 'Severity',
    width: 104,
    cell: ({ severity, state }) => (
      <Status tone={state === 'resolved' ? 'quiet' : tones[severity]}>
        {sentenceCase(severity)}
      </Status>
    ),
  },
  { title: 'Alert', cell: (alert) => <Words {...alert} /> },
  {
    title: 'Account',
    wideOnly: true,
    width: 170,
    cell: ({ accountLabel }) => accountLabel ?? NONE,
  },
  { title: 'Raised', width: 104, cell: ({ raisedAt }) => <Ago at={raisedAt} /> },
  {
    title: 'Actions',
    untitled: true,
    width: isOpen ? 216 : 260,
    cell: (alert) => <Actions {...alert} />,
  },
]

function Words({ title, body, path }: Alert) {
  return (
    <>
      <Text size="sm" fw={500} truncate title={title}>
        <Anchor component={Link} href={path} inherit c="inherit">
          {title}
        </Anchor>
      </Text>
      <Text size="xs" c="dimmed" truncate title={body}>
        {body}
      </Text>
    </>
  )
}

function Actions({ id, state, snoozedUntil, acknowledgedAt, resolvedAt }: Alert) {
  const acknowledge = useCommand('alerts.acknowledge')
  const snooze = useCommand('alerts.snooze')
  const ids = [id]
  const endedAt = resolvedAt ?? acknowledgedAt
  return (
    <Group gap="xs" justify="end" wrap="nowrap">
      {state === 'open' ? (
        <>
          <UntilMenu onChoose={(until) => snooze.mutate({ ids, until })}>
            <Button size="compact-sm" variant="subtle" color="gray">
              Snooze
            </Button>
          </UntilMenu>
          <Button size="compact-sm" variant="default" onClick={() => acknowledge.mutate({ ids })}>
            Acknowledge
          </Button>
        </>
      ) : (
        <Text size="xs" c="dimmed">
          {snoozedUntil && `Until ${formatInstant(snoozedUntil)}`}
          {endedAt && (
            <>
              {sentenceCase(state)} <Ago at={endedAt} />
            </>
          )}
        </Text>
      )}
      {(state === 'snoozed' || state === 'acknowledged') && (
        <Button
          size="compact-sm"
          variant="default"
          onClick={() => snooze.mutate({ ids, until: null })}
        >
          Reopen
        </Button>
      )}
    </Group>
  )
}
