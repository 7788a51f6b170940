import { Progress } from '@mantine/core'
import type { BulkJob } from '../../../shared/contract/bulk.ts'
import { formatCount } from '../../components/format.ts'
import { Status } from '../../components/Status.tsx'

export function JobStatus({ job: { state, failed } }: { job: BulkJob }) {
  if (state === 'running') return <Status tone="busy">Running</Status>
  if (state === 'held') return <Status tone="warning">Waiting</Status>
  if (state === 'cancelled') return <Status tone="quiet">Cancelled</Status>
  return failed > 0 ? (
    <Status tone="bad">Has failures</Status>
  ) : (
    <Status tone="good">Finished</Status>
  )
}

export function JobProgress({ job }: { job: BulkJob }) {
  const share = (count: number) => (100 * count) / job.total
  return (
    <Progress.Root size={8}>
      <Progress.Section aria-label="Changed" value={share(job.done)} color="teal.6" />
      <Progress.Section withAria={false} value={share(job.failed)} color="red.6" />
      <Progress.Section
        withAria={false}
        value={share(job.skipped + job.cancelled)}
        color="gray.5"
      />
    </Progress.Root>
  )
}

/** `58 of 60 changed, 2 failed`. */
export function tally(job: BulkJob): string {
  const others = (['failed', 'skipped', 'cancelled'] as const)
    .filter((state) => job[state] > 0)
    .map((state) => `${formatCount(job[state])} ${state}`)
  return [`${formatCount(job.done)} of ${formatCount(job.total)} changed`, ...others].join(', ')
}
