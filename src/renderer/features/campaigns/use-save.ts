import { useEffect, useRef } from 'react'
import { useLocation } from 'wouter'
import type { Campaign } from '../../../shared/contract/campaigns.ts'
import type { Input } from '../../../shared/contract/methods.ts'
import type { PlacardError } from '../../../shared/errors.ts'
import { pathTo } from '../../../shared/paths.ts'
import { showError, useCommand } from '../../app/data.ts'
import { byField } from './form-values.ts'
import type { Draft } from './use-draft.ts'

/** Sends the form and opens the campaign. Someone who has moved on is told the outcome, and left where they are. */
export function useSave<Name extends 'campaigns.create' | 'campaigns.update'>(
  method: Name,
  draft: Draft,
  success: string,
) {
  const [, navigate] = useLocation()
  const isOpen = useRef(false)
  useEffect(() => {
    isOpen.current = true
    return () => void (isOpen.current = false)
  }, [])
  const command = useCommand(method, {
    success,
    onSuccess: draft.forget,
    onError(error) {
      draft.keepUnsaved(error.code === 'outcome_unknown' || error.code === 'contradicted')
      if (isOpen.current) draft.form.setErrors(byField(error.fields ?? {}))
      else showError(error)
    },
  })
  return {
    isSaving: command.isPending,
    error: command.error,
    save(input: Input<Name>, onError?: (error: PlacardError) => void) {
      // Someone who leaves and comes back meanwhile must not be offered it to send a second time.
      draft.forget()
      command.mutate(input, {
        onSuccess: (saved: Campaign) => navigate(pathTo('campaigns', saved), { replace: true }),
        onError,
      })
    },
  }
}
