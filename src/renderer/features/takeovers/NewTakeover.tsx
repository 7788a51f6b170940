import { Card, Stack, Stepper, Text } from '@mantine/core'
import { useState } from 'react'
import type { Account } from '../../../shared/contract/accounts.ts'
import type { ScreenFilter } from '../../../shared/contract/screens.ts'
import { plural } from '../../../shared/plural.ts'
import { useWritableAccounts } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { useRouteRef } from '../../app/use-route-ref.ts'
import { AccountPicker, NoWritableAccount } from '../../components/AccountPicker.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Form } from '../../components/Form.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import { Page } from '../../components/Page.tsx'
import { ScreenGroupSelect } from '../screens/ScreenGroupSelect.tsx'
import { ConfirmStep } from './ConfirmStep.tsx'
import { type Content, ContentStep } from './ContentStep.tsx'

export default function NewTakeover() {
  // A venue's page links here with that venue chosen.
  const venue = useRouteRef()
  const accounts = useWritableAccounts('screens')
  const [pickedId, pick] = useState(venue.accountId)
  const account = accounts.find(({ id }) => id === pickedId) ?? accounts[0]
  return (
    <Page
      title="Take over screens"
      parent={{ label: 'Screens', path: '/screens' }}
      topics={['screens', 'creatives', 'playlists']}
      narrow
    >
      {account ? (
        <>
          <AccountPicker accounts={accounts} value={account.id} onChange={pick} />
          <Steps
            key={account.id}
            account={account}
            venueId={account.id === venue.accountId ? venue.id : ''}
          />
        </>
      ) : (
        <NoWritableAccount surface="screens" />
      )}
    </Page>
  )
}

function Steps({ account, venueId }: { account: Account; venueId: string }) {
  const [step, setStep] = useState(0)
  const [content, setContent] = useState<Content>()
  const [where, setWhere] = useState<ScreenFilter>(venueId ? { venueId } : {})
  const scope = { accountId: account.id, where }
  const { data: preview, error } = useRead('takeovers.preview', scope)

  return (
    <>
      <Stepper
        active={step}
        onStepClick={setStep}
        allowNextStepsSelect={false}
        size="sm"
        flex="none"
      >
        <Stepper.Step label="What to show" />
        <Stepper.Step label="Where" />
        <Stepper.Step label="Confirm" />
      </Stepper>
      {step === 0 && (
        <ContentStep
          account={account}
          chosen={content}
          onChoose={(chosen) => {
            setContent(chosen)
            setStep(1)
          }}
        />
      )}
      {step === 1 && (
        <Card flex="none">
          <Form onSubmit={() => setStep(2)}>
            <Stack>
              <ScreenGroupSelect
                label="Screens"
                description="Leave it empty for every screen, or choose a tag, a venue or a saved filter."
                placeholder="Every screen"
                accountId={account.id}
                value={where}
                onChange={setWhere}
              />
              <Text size="sm" role="status" mih={20}>
                {preview &&
                  `${plural(preview.screens, 'screen')} in ${plural(preview.venues, 'venue')}`}
              </Text>
              <ErrorAlert error={error} />
              <FormButtons
                action="Next"
                autoFocus
                disabled={!preview?.screens}
                cancel="Back"
                onCancel={() => setStep(0)}
              />
            </Stack>
          </Form>
        </Card>
      )}
      {step === 2 && content && preview && (
        <ConfirmStep content={content} scope={scope} preview={preview} onBack={() => setStep(1)} />
      )}
    </>
  )
}
