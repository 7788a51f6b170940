import { Checkbox, Stack, Text } from '@mantine/core'
import { useForm } from '@mantine/form'
import { useState } from 'react'
import { type Account, accountMethods, serviceNames } from '../../../shared/contract/accounts.ts'
import { fieldProblems } from '../../../shared/contract/validate.ts'
import { useCommand } from '../../app/data.ts'
import type { Service } from '../../app/service.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import { blankCredentials, CredentialFields, problemsOf } from './credentials.tsx'

interface Props {
  account: Account
  service: Service
  onDone: () => void
}

export function RekeyForm({ account, service, onDone }: Props) {
  const form = useForm({
    initialValues: { credentials: blankCredentials(service), sameWorkspace: false },
  })
  const [doubt, setDoubt] = useState<string>()
  const rekey = useCommand('accounts.rekey', {
    success: 'The token was replaced',
    onSuccess: onDone,
    onError(error) {
      const { sameWorkspace, ...problems } = problemsOf(error, service) ?? {}
      setDoubt(sameWorkspace)
      form.setErrors(problems)
    },
  })
  const submit = form.onSubmit((values) => {
    const input = { id: account.id, ...values }
    const { error } = accountMethods['accounts.rekey'].input.safeParse(input)
    if (error) form.setErrors(fieldProblems(error))
    else rekey.mutate(input)
  })

  return (
    <form onSubmit={submit}>
      <Stack>
        <Text size="sm">
          Use a token for the same workspace. The present one stays in use until{' '}
          {serviceNames[service.id]} accepts the new one.
        </Text>
        <CredentialFields service={service} inputProps={form.getInputProps} />
        {doubt && (
          <Checkbox
            label={`It is for the same workspace as ${account.label}`}
            description={doubt}
            {...form.getInputProps('sameWorkspace', { type: 'checkbox' })}
          />
        )}
        <ErrorAlert error={rekey.error && !problemsOf(rekey.error, service) ? rekey.error : null} />
        <FormButtons action="Replace" isPending={rekey.isPending} onCancel={onDone} />
      </Stack>
    </form>
  )
}
