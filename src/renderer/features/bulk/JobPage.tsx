import { Alert, Button, Group, Stack, Text } from '@mantine/core'
import { IconClockPause } from '@tabler/icons-react'
import { useLocation, useParams } from 'wouter'
import type { BulkJob } from '../../../shared/contract/bulk.ts'
import { pathTo } from '../../../shared/paths.ts'
import { plural } from '../../../shared/plural.ts'
import { useAccounts } from '../../app/accounts.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { accountColumn } from '../../components/AccountName.tsx'
import { DataTable } from '../../components/DataTable.tsx'
import { formatInstant } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { ServiceStatus, type Tone } from '../../components/Status.tsx'
import { TwoLines } from '../../components/TwoLines.tsx'
import { JobProgress, JobStatus, tally } from './JobProgress.tsx'

const tones: Record<string, Tone> = {
  waiting: 'busy',
  done: 'good',
  confirmed: 'good',
  unconfirmed: 'warning',
  failed: 'bad',
  contradicted: 'bad',
}

export default function JobPage() {
  const { id = '' } = useParams()
  const read = useRead('bulk.get', { id })
  const found = read.error ? undefined : read.data
  return (
    <Page
      title={found?.title ?? 'Bulk job'}
      parent={{ label: 'Bulk jobs', path: '/bulk' }}
      badge={found && <JobStatus job={found} />}
      actions={found && <JobActions job={found} />}
    >
      <Loaded read={read}>{(job) => <JobBody job={job} />}</Loaded>
    </Page>
  )
}

function JobBody({ job }: { job: BulkJob }) {
  const isScreens = job.kind === 'screens'
  const accounts = useAccounts(job.kind)

  return (
    <>
      <Stack gap={8} flex="none">
        <Group justify="space-between">
          <Text size="sm" fw={600}>
            {tally(job)}
          </Text>
          <Text size="xs" c="dimmed">
            {job.waiting > 0
              ? 'VERSE takes 600 requests a minute, so a long job moves in bursts. You can leave this page.'
              : `Started ${formatInstant(job.createdAt)}`}
          </Text>
        </Group>
        <JobProgress job={job} />
      </Stack>
      {job.heldBy && (
        <Alert color="yellow" icon={<IconClockPause size={18} />}>
          {job.heldBy} Nothing is lost: the job goes on by itself when it can.
        </Alert>
      )}
      <DataTable
        method="bulk.items"
        input={{ id: job.id }}
        noun={isScreens ? 'screen' : 'campaign'}
        columns={[
          { title: isScreens ? 'Screen' : 'Campaign', cell: (item) => item.name },
          accounts.length > 1 && { ...accountColumn, width: 160 },
          {
            title: 'Change',
            width: 260,
            cell: ({ change }) => <span title={change}>{change}</span>,
          },
          {
            title: 'Result',
            width: 130,
            cell: ({ state, outcome }) => <ServiceStatus status={outcome ?? state} tones={tones} />,
          },
          job.done - job.unconfirmed < job.total && {
            title: 'Reason',
            cell: ({ message }) => <TwoLines>{message}</TwoLines>,
          },
        ]}
        href={(item) => pathTo(job.kind, item)}
        empty={null}
      />
    </>
  )
}

function JobActions({ job: { id, waiting, failed, cancelled } }: { job: BulkJob }) {
  const [, navigate] = useLocation()
  const cancel = useCommand('bulk.cancel')
  const retry = useCommand('bulk.retry')
  const remove = useCommand('bulk.remove', {
    onSuccess: () => navigate('/bulk', { replace: true }),
  })
  return (
    <>
      {waiting > 0 || cancel.isPending ? (
        <Button variant="default" loading={cancel.isPending} onClick={() => cancel.mutate({ id })}>
          Cancel the rest
        </Button>
      ) : (
        <Button variant="default" loading={remove.isPending} onClick={() => remove.mutate({ id })}>
          Remove from list
        </Button>
      )}
      {cancelled > 0 && (
        <Button variant="default" onClick={() => retry.mutate({ id, state: 'cancelled' })}>
          Resume
        </Button>
      )}
      {failed > 0 && (
        <Button loading={retry.isPending} onClick={() => retry.mutate({ id })}>
          Retry {plural(failed, 'failure')}
        </Button>
      )}
    </>
  )
}
