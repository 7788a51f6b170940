import { Button, Group, SegmentedControl, SimpleGrid, Text } from '@mantine/core'
import { IconAlertCircle, IconArrowBackUp, IconCircleCheck } from '@tabler/icons-react'
import { useState } from 'react'
import { Link, useParams } from 'wouter'
import type { Reach, Takeover, TakeoverScreen } from '../../../shared/contract/takeovers.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { type Column, DataTable } from '../../components/DataTable.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { formatCount, formatInstant } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { Stat } from '../../components/Stat.tsx'
import { Status } from '../../components/Status.tsx'
import { describeTakeover, REACH_WORDING } from './wording.ts'

const columns: Column<TakeoverScreen>[] = [
  { title: 'Screen', width: 220, cell: ({ label }) => label },
  { title: 'Venue', width: 260, cell: ({ venueName }) => venueName },
  {
    title: 'State',
    width: 140,
    cell: ({ reach }) => (
      <Status tone={REACH_WORDING[reach].tone}>{REACH_WORDING[reach].word}</Status>
    ),
  },
  {
    title: 'Why',
    cell: ({ reach, message }) => (
      <span title={message ?? undefined}>{message ?? REACH_WORDING[reach].meaning}</span>
    ),
  },
]

export default function TakeoverPage() {
  const { id = '' } = useParams()
  const read = useRead('takeovers.get', { id })
  return (
    <Page title="Takeover" parent={{ label: 'Screens', path: '/screens' }} topics={['screens']}>
      <Loaded read={read}>
        {(takeover) =>
          takeover.screens ? (
            <Active takeover={takeover} counts={takeover.screens} />
          ) : (
            <Ended takeover={takeover} />
          )
        }
      </Loaded>
    </Page>
  )
}

function Active({ takeover, counts }: { takeover: Takeover; counts: Record<Reach, number> }) {
  const { id, name, total, startedAt } = takeover
  const [shown, setShown] = useState('missed')
  const retry = useCommand('bulk.retry')
  return (
    <>
      <Text size="sm" c="dimmed">
        “{name}” has been on since {formatInstant(startedAt)}. These screens show no ads, and their
        schedules and dated changes wait until it ends.
      </Text>
      <SimpleGrid cols={4}>
        <Stat label="Confirmed and online" hint={`of ${formatCount(total)}`}>
          {formatCount(counts.showing)}
        </Stat>
        <Stat label="Offline">{formatCount(counts.offline)}</Stat>
        <Stat label="Failed or not sent">{formatCount(counts.failed + counts.skipped)}</Stat>
        <Stat label="Unconfirmed">{formatCount(counts.unconfirmed)}</Stat>
      </SimpleGrid>
      <Group justify="space-between">
        <SegmentedControl
          aria-label="Screens to list"
          data={[
            { value: 'missed', label: 'Missed' },
            { value: 'all', label: 'All screens' },
          ]}
          value={shown}
          onChange={setShown}
        />
        {counts.failed > 0 && (
          <Button variant="default" loading={retry.isPending} onClick={() => retry.mutate({ id })}>
            Send again to the failed
          </Button>
        )}
      </Group>
      <DataTable
        method="takeovers.screens"
        input={{ id, missed: shown === 'missed' }}
        noun="screen"
        columns={columns}
        href={(screen) => pathTo('screens', screen)}
        empty={
          <EmptyState
            icon={IconCircleCheck}
            title={counts.waiting > 0 ? 'None missed so far' : 'No screen was missed'}
          >
            {describeTakeover(takeover)}
          </EmptyState>
        }
      />
    </>
  )
}

const ENDINGS = {
  ending: { icon: IconArrowBackUp, title: 'The takeover is ending' },
  incomplete: { icon: IconAlertCircle, title: 'Some screens were not put back' },
  ended: { icon: IconCircleCheck, title: 'The takeover has ended' },
}

function Ended({ takeover }: { takeover: Takeover }) {
  const { state, putBackId } = takeover
  return (
    <EmptyState
      {...ENDINGS[state === 'active' ? 'ended' : state]}
      action={
        putBackId && (
          <Button component={Link} href={`/changes/${putBackId}`} variant="default">
            See each screen
          </Button>
        )
      }
    >
      {describeTakeover(takeover)} A screen that is offline goes back when it reconnects, and one
      that someone changed meanwhile stays as they left it.
    </EmptyState>
  )
}
