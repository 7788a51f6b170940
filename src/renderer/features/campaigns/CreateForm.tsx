import { Alert } from '@mantine/core'
import { useForm } from '@mantine/form'
import { type ReactNode, useRef } from 'react'
import { useAccount } from '../../app/accounts.ts'
import { StagingBadge } from '../../components/AccountMarks.tsx'
import { confirmDestructive } from '../../components/confirm.tsx'
import { Page } from '../../components/Page.tsx'
import { CampaignForm } from './CampaignForm.tsx'
import { checkCreate, type FormValues } from './form-values.ts'
import { campaignList } from './route.ts'
import { useSave } from './use-save.ts'

interface Props {
  title: string
  initialValues: FormValues
  warning?: ReactNode
}

export function CreateForm({ title, initialValues, warning }: Props) {
  const form = useForm({ initialValues })
  const account = useAccount(form.values.accountId)
  /** Only the very same request is safe from being carried out twice. */
  const unanswered = useRef<string>(null)
  const create = useSave('campaigns.create', form, 'Campaign created and sent for review.')

  function submit() {
    const { input, problems } = checkCreate(form.values, Date.now())
    form.setErrors(problems ?? {})
    if (!input) return
    const request = JSON.stringify(input)
    const send = () =>
      create.save(input, (error) => {
        if (error.code === 'outcome_unknown') unanswered.current = request
      })
    if (unanswered.current === null || unanswered.current === request) return send()
    confirmDestructive({
      title: 'This may create a second campaign',
      consequence:
        'VERSE may have carried out your earlier attempt, and you have changed the form since. Undo the change to send the same campaign safely, or look for it in the list first.',
      action: 'Create anyway',
      onConfirm: send,
    })
  }

  return (
    <Page title={title} parent={campaignList} badge={<StagingBadge account={account} />}>
      {warning && (
        <Alert color="yellow" p="sm" flex="none">
          {warning}
        </Alert>
      )}
      <CampaignForm
        form={form}
        isNew
        note="VERSE reviews a new campaign before it runs, usually within five minutes."
        cancelPath={campaignList.path}
        isSaving={create.isSaving}
        error={create.error}
        onSubmit={submit}
      />
    </Page>
  )
}
