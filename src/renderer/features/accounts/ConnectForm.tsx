import { Anchor, Button, Group, Stack, TextInput } from '@mantine/core'
import { useForm } from '@mantine/form'
import { useDisclosure } from '@mantine/hooks'
import { IconChevronDown, IconChevronRight } from '@tabler/icons-react'
import {
  accountMethods,
  type CheckedAccount,
  serviceNames,
} from '../../../shared/contract/accounts.ts'
import { fieldProblems } from '../../../shared/contract/validate.ts'
import { useCommand } from '../../app/data.ts'
import type { Service } from '../../app/service.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { blankCredentials, CredentialFields, problemsOf } from './credentials.tsx'

interface Props {
  service: Service
  onConnected: (account: CheckedAccount) => void
}

export function ConnectForm({ service, onConnected }: Props) {
  const name = serviceNames[service.id]
  const [isAdvanced, advanced] = useDisclosure()
  const form = useForm({
    initialValues: { label: name, baseUrl: '', credentials: blankCredentials(service) },
  })
  const add = useCommand('accounts.add', {
    onSuccess: onConnected,
    onError: (error) => showProblems(problemsOf(error, service) ?? {}),
  })

  function showProblems(problems: Record<string, string>) {
    form.setErrors(problems)
    if (problems.baseUrl) advanced.open()
  }

  const submit = form.onSubmit(({ baseUrl, ...values }) => {
    const input = { ...values, service: service.id, baseUrl: baseUrl.trim() || undefined }
    const { error } = accountMethods['accounts.add'].input.safeParse(input)
    if (error) showProblems(fieldProblems(error))
    else add.mutate(input)
  })
  const Chevron = isAdvanced ? IconChevronDown : IconChevronRight

  return (
    <form onSubmit={submit}>
      <Stack>
        <CredentialFields service={service} inputProps={form.getInputProps} />
        <TextInput
          label="Name"
          description="What Placard calls this account."
          {...form.getInputProps('label')}
        />
        <Anchor
          component="button"
          type="button"
          size="sm"
          c="dimmed"
          mr="auto"
          aria-expanded={isAdvanced}
          onClick={advanced.toggle}
        >
          <Group component="span" gap={4}>
            <Chevron size={14} /> Advanced
          </Group>
        </Anchor>
        {isAdvanced && (
          <TextInput
            label="Address"
            description={`${service.addressHint} Leave it empty to use ${name} itself.`}
            placeholder="https://"
            spellCheck={false}
            {...form.getInputProps('baseUrl')}
          />
        )}
        <ErrorAlert error={add.error && !problemsOf(add.error, service) ? add.error : null} />
        <Button type="submit" loading={add.isPending}>
          Connect
        </Button>
      </Stack>
    </form>
  )
}
