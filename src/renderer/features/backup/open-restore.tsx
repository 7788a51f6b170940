import { modals } from '@mantine/modals'
import type { LocalCopy, Restored } from '../../../shared/contract/backup.ts'
import { RestoreForm } from './RestoreForm.tsx'
import { RestoreOutcome } from './RestoreOutcome.tsx'

/** The dialog belongs to no view, because a restore resets the page beneath it. */
export function openRestore(copy?: LocalCopy) {
  const modalId = 'restore'
  const close = () => modals.close(modalId)
  const showOutcome = (restored: Restored, gaveTwoPassphrases: boolean) =>
    modals.updateModal({
      modalId,
      title: 'The backup was restored',
      children: (
        <RestoreOutcome
          restored={restored}
          gaveTwoPassphrases={gaveTwoPassphrases}
          onDone={close}
        />
      ),
    })
  modals.open({
    modalId,
    title: 'Restore a backup',
    // Only the form knows whether it is too late to stop.
    withCloseButton: false,
    closeOnClickOutside: false,
    closeOnEscape: false,
    children: <RestoreForm copy={copy} onRestored={showOutcome} onCancel={close} />,
  })
}
