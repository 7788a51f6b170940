import { PasswordInput } from '@mantine/core'
import type { GetInputPropsReturnType } from '@mantine/form'
import type { Credentials } from '../../../shared/contract/accounts.ts'
import { hasCode, type PlacardError } from '../../../shared/errors.ts'
import type { Service } from '../../app/service.ts'

export function blankCredentials({ secrets }: Service): Credentials {
  return Object.fromEntries(secrets.map(({ name }) => [name, '']))
}

/** The fields that a failure belongs beside. Undefined where it is no field's fault. */
export function problemsOf(error: PlacardError, { secrets: [first] }: Service) {
  if (error.fields) return error.fields
  if (!first || !hasCode(error, 'token_refused', 'out_of_scope', 'conflict')) return undefined
  return { [`credentials.${first.name}`]: error.message }
}

interface Props {
  service: Service
  inputProps: (path: string) => GetInputPropsReturnType
}

export function CredentialFields({ service, inputProps }: Props) {
  return service.secrets.map(({ name, label, hint }, index) => (
    <PasswordInput
      key={name}
      label={label}
      description={hint}
      autoComplete="off"
      autoFocus={index === 0}
      data-autofocus={index === 0 || undefined}
      {...inputProps(`credentials.${name}`)}
    />
  ))
}
