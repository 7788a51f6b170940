import { Alert } from '@mantine/core'
import { type ReactNode, useRef } from 'react'
import { useAccount } from '../../app/accounts.ts'
import { StagingBadge } from '../../components/AccountMarks.tsx'
import { confirmDestructive } from '../../components/confirm.tsx'
import { Page } from '../../components/Page.tsx'
import { CampaignForm } from './CampaignForm.tsx'
import { checkCreate, type FormValues } from './form-values.ts'
import { campaignList } from './route.ts'
import { useDraft } from './use-draft.ts'
import { useSave } from './use-save.ts'

interface Props {
  title: string
  /** What the form was opened for. Each subject has a draft of its own. */
  subject: string
  initialValues: FormValues
  warning?: ReactNode
}

export function CreateForm({ title, subject, initialValues, warning }: Props) {
  const draft = useDraft(subject, initialValues)
  const { form } = draft
  const account = useAccount(form.values.accountId)
  /** Only the very same request is safe from being carried out twice. */
  const unanswered = useRef<string>(null)
  const create = useSave('campaigns.create', draft, 'Campaign created and sent for review.')

  function submit() {
    const { input, problems } = checkCreate(form.values, Date.now())
    form.setErrors(problems ?? {})
    if (!input) return
    const request = JSON.stringify(input)
    const send = () =>
      create.save(input, (error) => {
        if (error.code === 'outcome_unknown' || error.code === 'contradicted')
          unanswered.current = request
      })
    const isChanged = unanswered.current !== null && unanswered.current !== request
    if (!isChanged && !draft.restored?.mayBeSaved) return send()
    confirmDestructive({
      title: 'This may create a second campaign',
      consequence: isChanged
        ? 'VERSE may have carried out your earlier attempt, and you have changed the form since. Undo the change to send the same campaign safely, or look for it in the list first.'
        : 'VERSE may have carried out your earlier attempt. Look for the campaign in the list first; this form is kept meanwhile.',
      action: 'Create anyway',
      onConfirm: send,
    })
  }

  return (
    <Page title={title} parent={campaignList} badge={<StagingBadge account={account} />}>
      {warning && <Alert color="yellow">{warning}</Alert>}
      <CampaignForm
        draft={draft}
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
