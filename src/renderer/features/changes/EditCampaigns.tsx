import type { Ref } from '../../../shared/contract/common.ts'
import { plural } from '../../../shared/plural.ts'
import { useCommand } from '../../app/data.ts'
import type { Selection } from '../../components/use-selection.ts'
import { BulkEdit } from './BulkEdit.tsx'
import { ChangeForm } from './ChangeForm.tsx'
import { refOf, ReviewChange } from './ReviewChange.tsx'
import { useCampaignFields } from './use-campaign-fields.tsx'
import { useStartJob } from './use-start-job.ts'

export function EditCampaigns({ selection }: { selection: Selection }) {
  return (
    <BulkEdit things={plural(selection.size, 'campaign')}>
      {(close) => <Steps campaigns={selection.refs()} onCancel={close} />}
    </BulkEdit>
  )
}

function Steps({ campaigns, onCancel }: { campaigns: Ref[]; onCancel: () => void }) {
  const values = useCampaignFields(campaigns[0])
  const job = useStartJob('bulk.editCampaigns')
  const preview = useCommand('bulk.previewCampaigns', { onSuccess: job.reset, onError: () => {} })
  return (
    <>
      <ChangeForm
        values={values}
        hasVenues={false}
        request={preview}
        hidden={preview.isSuccess}
        onSubmit={(change = {}, { timing }) => preview.mutate({ campaigns, change, ...timing })}
        onCancel={onCancel}
      />
      {preview.isSuccess && (
        <ReviewChange
          preview={preview.data}
          action={preview.variables.startAt ? 'Schedule for' : 'Change'}
          job={job}
          onBack={preview.reset}
          onConfirm={(kept) => job.mutate({ ...preview.variables, campaigns: kept.map(refOf) })}
        />
      )}
    </>
  )
}
