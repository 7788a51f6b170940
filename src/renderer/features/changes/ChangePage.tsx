import { Alert, Anchor, Button, Group, Stack, Text } from '@mantine/core'
import { IconClockPause, IconEye, IconHandStop, IconUserEdit } from '@tabler/icons-react'
import { Link, useParams } from 'wouter'
import type { BulkItem, BulkJob } from '../../../shared/contract/bulk.ts'
import { pathTo } from '../../../shared/paths.ts'
import { plural } from '../../../shared/plural.ts'
import { useAccounts } from '../../app/accounts.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { accountColumn } from '../../components/AccountName.tsx'
import { DataTable } from '../../components/DataTable.tsx'
import { capitalise, formatInstant, orNone } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { ServiceStatus, type Tone } from '../../components/Status.tsx'
import { TwoLines } from '../../components/TwoLines.tsx'
import { useSelection } from '../../components/use-selection.ts'
import { ChangeActions } from './ChangeActions.tsx'
import { inOneLine } from './Differences.tsx'
import { JobProgress, JobStatus, tally } from './JobProgress.tsx'
import { describeTime, NOUNS, ORIGINS } from './words.ts'

const tones: Record<string, Tone> = {
  waiting: 'busy',
  done: 'good',
  confirmed: 'good',
  unconfirmed: 'warning',
  failed: 'bad',
  contradicted: 'bad',
}

export default function ChangePage() {
  const { id = '' } = useParams()
  const read = useRead('bulk.get', { id })
  const found = read.error ? undefined : read.data
  return (
    <Page
      title={found?.title ?? 'Change'}
      parent={{ label: 'Changes', path: '/changes' }}
      badge={found && <JobStatus job={found} />}
      actions={found && <ChangeActions key={id} job={found} />}
    >
      <Loaded read={read}>
        {(job) => (
          <>
            <Summary job={job} />
            <Notices job={job} />
            <Rows job={job} />
          </>
        )}
      </Loaded>
    </Page>
  )
}

function Summary({ job }: { job: BulkJob }) {
  const { timing, stages, undoes, undoneBy } = job
  const facts = [
    `${ORIGINS[job.origin]}, made ${formatInstant(job.createdAt)}`,
    timing.startAt && `Start: ${describeTime(timing.startAt, timing)}`,
    timing.revertAt && `Put back: ${describeTime(timing.revertAt, timing)}`,
    stages && `${plural(stages.venues, 'venue')} first`,
    job.state === 'running' && 'A long change moves in bursts. You can leave this page.',
  ]
  const link = (id: string | null, label: string) =>
    id && (
      <Anchor component={Link} href={`/changes/${id}`} size="sm">
        {label}
      </Anchor>
    )
  return (
    <Stack gap={8} flex="none">
      <Group>
        <Text size="sm" fw={600} mr="auto">
          {tally(job)}
        </Text>
        {link(undoes, 'See the change that this undoes')}
        {link(undoneBy, 'See its undo')}
      </Group>
      {job.hasStarted && <JobProgress job={job} />}
      <Text size="xs" c="dimmed">
        {facts.filter(Boolean).join(' · ')}
      </Text>
    </Stack>
  )
}

function Notices({ job: { state, heldBy, haltedBy, nextAt, spared, kind } }: { job: BulkJob }) {
  return (
    <>
      {heldBy && (
        <Alert color="yellow" icon={<IconClockPause size={18} />}>
          {heldBy} Nothing is lost: the change goes on by itself when it can.
        </Alert>
      )}
      {haltedBy && (
        <Alert color="red" icon={<IconHandStop size={18} />}>
          {haltedBy} Nothing more is sent until you decide.
        </Alert>
      )}
      {state === 'watching' && nextAt && (
        <Alert color="gray" icon={<IconEye size={18} />}>
          The first stage is done. The rest follow at {formatInstant(nextAt)}, unless one of its
          screens goes offline.
        </Alert>
      )}
      {spared > 0 && (
        <Alert color="yellow" icon={<IconUserEdit size={18} />}>
          Placard spared what someone else had changed on {plural(spared, NOUNS[kind])}, listed at
          the top.
        </Alert>
      )}
    </>
  )
}

function Rows({ job }: { job: BulkJob }) {
  const accounts = useAccounts(job.kind)
  const selection = useSelection({ id: job.id })
  const update = useCommand('bulk.update', { onSuccess: selection.clear })
  const noun = job.origin === 'replace' ? 'row' : NOUNS[job.kind]
  const isUpcoming = !job.hasStarted && job.waiting > 0 && job.timing.startAt !== undefined
  const reasonOf = ({ message, isFirstStage }: BulkItem) =>
    message ?? (isFirstStage ? 'First stage' : null)
  const leaveOut = (
    <Button size="xs" onClick={() => update.mutate({ id: job.id, leaveOut: selection.refs() })}>
      Leave out
    </Button>
  )
  return (
    <DataTable
      method="bulk.items"
      input={{ id: job.id }}
      noun={noun}
      rowHeight={48}
      selectable={
        isUpcoming ? { selection, nameOf: (item) => item.name, actions: leaveOut } : undefined
      }
      columns={[
        { title: noun === 'row' ? 'Name' : capitalise(noun), cell: (item) => item.name },
        accounts.length > 1 && { ...accountColumn, width: 160, wideOnly: true },
        {
          title: 'Before and after',
          cell: ({ differences, change }) => (
            <TwoLines>{inOneLine(differences) || change}</TwoLines>
          ),
        },
        job.timing.venueTime === true && {
          title: 'Starts here at',
          width: 160,
          wideOnly: true,
          cell: ({ startAt }) => orNone(startAt, formatInstant),
        },
        {
          title: 'Result',
          width: 130,
          cell: ({ state, outcome }) => <ServiceStatus status={outcome ?? state} tones={tones} />,
        },
        (job.confirmed < job.total || job.undoes !== null || job.stages !== null) && {
          title: 'Note',
          cell: (item) => <TwoLines>{reasonOf(item)}</TwoLines>,
        },
      ]}
      href={(item) => pathTo(item.kind, item)}
      empty={null}
    />
  )
}
