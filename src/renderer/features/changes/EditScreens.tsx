import type { Ref } from '../../../shared/contract/common.ts'
import { plural } from '../../../shared/plural.ts'
import { useCommand } from '../../app/data.ts'
import type { Selection } from '../../components/use-selection.ts'
import { BulkEdit } from './BulkEdit.tsx'
import { ChangeForm } from './ChangeForm.tsx'
import { refOf, ReviewChange } from './ReviewChange.tsx'
import { useScreenFields } from './use-screen-fields.tsx'
import { useStartJob } from './use-start-job.ts'

export function EditScreens({ selection }: { selection: Selection }) {
  return (
    <BulkEdit things={plural(selection.size, 'screen')}>
      {(close) => <Steps screens={selection.refs()} onCancel={close} />}
    </BulkEdit>
  )
}

function Steps({ screens, onCancel }: { screens: Ref[]; onCancel: () => void }) {
  const values = useScreenFields(screens)
  const job = useStartJob('bulk.editScreens')
  const preview = useCommand('bulk.previewScreens', { onSuccess: job.reset, onError: () => {} })
  return (
    <>
      <ChangeForm
        values={values}
        hasVenues
        request={preview}
        hidden={preview.isSuccess}
        onSubmit={(change = {}, { timing, stages }) =>
          preview.mutate({ screens, change, ...timing, stages })
        }
        onCancel={onCancel}
      />
      {preview.isSuccess && (
        <ReviewChange
          preview={preview.data}
          action={preview.variables.startAt ? 'Schedule for' : 'Change'}
          job={job}
          onBack={preview.reset}
          onConfirm={(kept) => job.mutate({ ...preview.variables, screens: kept.map(refOf) })}
        />
      )}
    </>
  )
}
