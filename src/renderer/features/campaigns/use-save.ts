import type { UseFormReturnType } from '@mantine/form'
import { useEffect, useRef } from 'react'
import { useLocation } from 'wouter'
import type { Campaign } from '../../../shared/contract/campaigns.ts'
import type { Input } from '../../../shared/contract/methods.ts'
import type { PlacardError } from '../../../shared/errors.ts'
import { pathTo } from '../../../shared/paths.ts'
import { showError, useCommand } from '../../app/data.ts'
import { byField, type FormValues } from './form-values.ts'

/** Sends the form and opens the campaign. Someone who has moved on is told the outcome, and left where they are. */
export function useSave<Name extends 'campaigns.create' | 'campaigns.update'>(
  method: Name,
  form: UseFormReturnType<FormValues>,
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
    onError: (error) =>
      isOpen.current ? form.setErrors(byField(error.fields ?? {})) : showError(error),
  })
  return {
    isSaving: command.isPending,
    error: command.error,
    save: (input: Input<Name>, onError?: (error: PlacardError) => void) =>
      command.mutate(input, {
        onSuccess: (saved: Campaign) => navigate(pathTo('campaigns', saved), { replace: true }),
        onError,
      }),
  }
}
