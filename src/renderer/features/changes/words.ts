import type { BulkJob, ChangeKind, ChangeOrigin } from '../../../shared/contract/bulk.ts'
import { formatDay, formatInstant } from '../../components/format.ts'

export const NOUNS: Record<ChangeKind, string> = {
  screens: 'screen',
  campaigns: 'campaign',
  playlists: 'playlist',
}

export const ORIGINS: Record<ChangeOrigin, string> = {
  bulk: 'Bulk edit',
  edit: 'Edit',
  import: 'Import',
  replace: 'Replacement',
  schedule: 'Schedule',
  takeover: 'Takeover',
  undo: 'Undo',
  put_back: 'Put-back',
}

/** A time as it was given: an instant, or a reading of each venue's clock. */
export function describeTime(time: string, { venueTime }: BulkJob['timing']): string {
  if (!venueTime) return formatInstant(time)
  return `${formatDay(time.slice(0, 10))}, ${time.slice(11, 16)} at each venue`
}

/** What a change does next by itself, if anything. */
export function nextStep({ state, nextAt, putBackAt, hasStarted }: BulkJob): string | undefined {
  if (state === 'halted') return undefined
  if (nextAt) return `${hasStarted ? 'Goes on' : 'Starts'} ${formatInstant(nextAt)}`
  return putBackAt ? `Put back ${formatInstant(putBackAt)}` : undefined
}
