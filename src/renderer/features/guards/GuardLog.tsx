import { Anchor, Button, Text } from '@mantine/core'
import { IconHistory } from '@tabler/icons-react'
import { Link, useLocation } from 'wouter'
import { GUARD_LOG_DAYS, type GuardEntry } from '../../../shared/contract/guards.ts'
import { SCHEDULES_PATH } from '../../../shared/paths.ts'
import { useChosenClient } from '../../app/accounts.ts'
import { useCommand } from '../../app/data.ts'
import { DataTable } from '../../components/DataTable.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { formatInstant } from '../../components/format.ts'
import { Page } from '../../components/Page.tsx'
import { Status, type Tone } from '../../components/Status.tsx'

const ACTIONS: Record<GuardEntry['action'], [Tone, string]> = {
  set: ['quiet', 'Settings'],
  paused: ['warning', 'Paused'],
  resumed: ['good', 'Resumed'],
  switched: ['good', 'Switched'],
  left: ['busy', 'Left alone'],
  problem: ['bad', 'Problem'],
  undone: ['busy', 'Undone'],
}

export default function GuardLog() {
  const [location] = useLocation()
  const parent = location.startsWith('/guards')
    ? { label: 'Guards', path: '/guards' }
    : { label: 'Schedules', path: SCHEDULES_PATH }
  return (
    <Page title="Log" parent={parent}>
      <Text size="sm" c="dimmed">
        Kept for {GUARD_LOG_DAYS} days. A cap’s latest pause or resumption, and a schedule’s latest
        switch, can be undone.
      </Text>
      <DataTable
        method="guards.log"
        input={{ accountId: useChosenClient()?.id }}
        noun="event"
        rowHeight={52}
        columns={[
          { title: 'When', width: 155, cell: (entry) => formatInstant(entry.at) },
          { title: 'Cap or schedule', width: 170, cell: (entry) => entry.subject },
          { title: 'Action', width: 120, cell: (entry) => <Action {...entry} /> },
          { title: 'What happened', cell: (entry) => <Message {...entry} /> },
          {
            title: 'Undo',
            untitled: true,
            width: 80,
            cell: (entry) => entry.undoable && <Undo key={entry.id} id={entry.id} />,
          },
        ]}
        empty={
          <EmptyState icon={IconHistory} title="Nothing has happened yet">
            Set a daily spend cap or a playlist schedule, and what it does is listed here.
          </EmptyState>
        }
      />
    </Page>
  )
}

function Action({ action, unfinished }: GuardEntry) {
  if (unfinished) return <Status tone="busy">Switching</Status>
  const [tone, words] = ACTIONS[action]
  return <Status tone={tone}>{words}</Status>
}

function Message({ message, jobId }: GuardEntry) {
  return (
    <Text inherit lineClamp={2} title={message} style={{ whiteSpace: 'normal' }}>
      {message}{' '}
      {jobId && (
        <Anchor component={Link} href={`/changes/${jobId}`} inherit>
          Progress
        </Anchor>
      )}
    </Text>
  )
}

function Undo({ id }: { id: number }) {
  const undo = useCommand('guards.undo')
  return (
    <Button
      variant="default"
      size="compact-xs"
      loading={undo.isPending}
      onClick={() => undo.mutate({ id })}
    >
      Undo
    </Button>
  )
}
