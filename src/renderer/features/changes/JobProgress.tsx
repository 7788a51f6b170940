import { Progress } from '@mantine/core'
import type { BulkJob } from '../../../shared/contract/bulk.ts'
import { plural } from '../../../shared/plural.ts'
import { formatCount } from '../../components/format.ts'
import { Status } from '../../components/Status.tsx'
import { NOUNS } from './words.ts'

export function JobStatus({ job }: { job: BulkJob }) {
  const { state, failed, unconfirmed } = job
  if (state === 'running') return <Status tone="busy">Running</Status>
  if (state === 'held') return <Status tone="warning">Waiting</Status>
  if (state === 'scheduled') return <Status tone="busy">Scheduled</Status>
  if (state === 'watching') return <Status tone="busy">Watching</Status>
  if (state === 'halted') return <Status tone="bad">Halted</Status>
  if (job.undoneBy) return <Status tone="quiet">{job.canUndo ? 'Partly undone' : 'Undone'}</Status>
  if (state === 'cancelled') return <Status tone="quiet">Cancelled</Status>
  if (failed > 0) return <Status tone="bad">Has failures</Status>
  if (unconfirmed > 0) return <Status tone="warning">Unconfirmed</Status>
  return <Status tone="good">Finished</Status>
}

export function JobProgress({ job }: { job: BulkJob }) {
  const share = (count: number) => (100 * count) / job.total
  return (
    <Progress.Root size={8}>
      <Progress.Section
        aria-label="Changed"
        value={share(job.done - job.unconfirmed)}
        color="teal.6"
      />
      <Progress.Section withAria={false} value={share(job.unconfirmed)} color="yellow.6" />
      <Progress.Section withAria={false} value={share(job.failed)} color="red.6" />
      <Progress.Section
        withAria={false}
        value={share(job.skipped + job.cancelled)}
        color="gray.5"
      />
    </Progress.Root>
  )
}

/** `55 of 60 changed, 3 unconfirmed, 2 failed`. */
export function tally(job: BulkJob): string {
  const { unconfirmed, contradicted, skipped, cancelled } = job
  if (job.state === 'scheduled' && !job.hasStarted)
    return `${plural(job.waiting, NOUNS[job.kind])} to change`
  const counts = {
    unconfirmed,
    contradicted,
    failed: job.failed - contradicted,
    skipped,
    cancelled,
  }
  const others = Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([word, count]) => `${formatCount(count)} ${word}`)
  const changed = formatCount(job.done - unconfirmed)
  return [`${changed} of ${formatCount(job.total)} changed`, ...others].join(', ')
}
