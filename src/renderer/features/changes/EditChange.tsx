import type { BulkJob } from '../../../shared/contract/bulk.ts'
import { MAX_PAGE } from '../../../shared/contract/common.ts'
import type { Input } from '../../../shared/contract/methods.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { ChangeForm, type Planned } from './ChangeForm.tsx'
import { refOf } from './ReviewChange.tsx'
import { useCampaignFields } from './use-campaign-fields.tsx'
import { useScreenFields } from './use-screen-fields.tsx'

type Values = Pick<Input<'bulk.update'>, 'screenChange' | 'campaignChange'>

/** Edits an upcoming change, or the put-back time of one that has started. */
export function EditChange({ job, onClose }: { job: BulkJob; onClose: () => void }) {
  const { id, hasStarted, screenChange, campaignChange } = job
  const update = useCommand('bulk.update', { onSuccess: onClose, onError: () => {} })
  const items = useRead('bulk.items', hasStarted ? null : { id, limit: MAX_PAGE })
  const targets = items.data?.rows.map(refOf) ?? []
  const screens = useScreenFields(targets, screenChange)
  const campaigns = useCampaignFields(campaignChange && targets[0], campaignChange)

  function save(values: Values, { timing, stages }: Planned) {
    const { startAt = null, revertAt = null, venueTime, ifLate } = timing
    const putBack = { id, revertAt, venueTime }
    update.mutate(
      hasStarted ? putBack : { ...putBack, ...values, startAt, ifLate, stages: stages ?? null },
    )
  }

  const form = {
    editing: job,
    hasVenues: job.kind === 'screens',
    request: update,
    onCancel: onClose,
  }
  if (campaignChange && !hasStarted) {
    return (
      <ChangeForm
        {...form}
        values={campaigns}
        onSubmit={(change, planned) => save({ campaignChange: change }, planned)}
      />
    )
  }
  return (
    <ChangeForm
      {...form}
      values={screenChange && !hasStarted ? screens : undefined}
      onSubmit={(change, planned) => save({ screenChange: change }, planned)}
    />
  )
}
