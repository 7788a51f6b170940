import { Alert, Checkbox, Group, NumberInput, Select, Stack, Text, TextInput } from '@mantine/core'
import { IconAlertTriangle } from '@tabler/icons-react'
import { useLocation } from 'wouter'
import { duration, DURATIONS } from '../../../shared/contract/human-checks.ts'
import { moderationWarning } from '../../../shared/human-checks.ts'
import { AccountPicker } from '../../components/AccountPicker.tsx'
import { AmountInput } from '../../components/AmountInput.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import { RestoredDraft } from '../../components/RestoredDraft.tsx'
import { Section } from '../../components/Section.tsx'
import { Split } from '../../components/Split.tsx'
import { useFormDraft } from '../../components/use-form-draft.ts'
import type { BuyerProps } from '../payments/Buyer.tsx'
import { PayerFields } from '../payments/PayerFields.tsx'
import { QuoteDialog } from '../payments/QuoteDialog.tsx'
import { useQuote } from '../payments/use-quote.ts'
import { Cost, Market } from './Estimate.tsx'
import { type CheckValues, readBid, readCheck, USDC } from './form-values.ts'
import { checkList, type CheckStart } from './route.ts'
import { useLookup } from '../../app/use-lookup.ts'
import { type ChosenPayer, usePayer } from './use-payer.ts'

type Typed = Omit<CheckValues, 'bidPerSecond'> & {
  /** The bid follows the oracle until the operator types one. */
  typedBid: string | null
  payer: ChosenPayer
}

export function CheckForm({ start, ...buyer }: BuyerProps & { start: CheckStart }) {
  const [, navigate] = useLocation()
  const draft = useFormDraft<Typed>(`check ${JSON.stringify(start)}`, {
    contentUrl: start.contentUrl ?? '',
    question: start.question ?? '',
    duration: 30,
    quantity: 5,
    acceptModerationRisk: false,
    typedBid: null,
    payer: {},
  })
  const { form } = draft
  const { payer, accountPicker, payerFields } = usePayer(buyer, [
    form.values.payer,
    (chosen) => form.setFieldValue('payer', chosen),
  ])
  form.watch('contentUrl', () => form.setFieldValue('acceptModerationRisk', false))
  const oracle = useLookup('humanChecks.price', {
    accountId: payer.accountId,
    duration: duration.parse(form.values.duration),
  })

  const values = {
    ...form.values,
    bidPerSecond: form.values.typedBid ?? oracle.data?.bidPerSecond ?? '',
  }
  const warning = moderationWarning(values.contentUrl)
  const quote = useQuote('humanChecks.quote', draft)
  const isBesideField = Object.keys(quote.error?.fields ?? {}).some((name) => name in values)
  const testMoney = payer.network === 'solana-devnet' ? 'Devnet USDC is test money. ' : ''

  function setBid(typed: string | null) {
    form.setFieldValue('typedBid', typed)
    form.clearFieldError('bidPerSecond')
  }

  function submit() {
    const { request, errors } = readCheck(values)
    form.setErrors(errors)
    if (request) quote.mutate({ ...payer, ...request, subject: start.subject })
  }

  return (
    <>
      {draft.restored && <RestoredDraft onStartAgain={draft.startAgain} />}
      <Split
        aside={
          <>
            <Cost bid={readBid(values)} />
            <Market oracle={oracle} bid={readBid(values)} onFollow={() => setBid(null)} />
          </>
        }
      >
        <form onSubmit={form.onSubmit(submit)}>
          <Section title="Check">
            <Stack gap="sm">
              <AccountPicker {...accountPicker} />
              <TextInput
                label="Content address"
                description="An image or video that anyone can open."
                placeholder="https://example.com/poster.png"
                {...form.getInputProps('contentUrl')}
              />
              {warning && (
                <Alert color="red" icon={<IconAlertTriangle size={18} />}>
                  <Text size="sm">{warning}</Text>
                  <Checkbox
                    mt="xs"
                    label="Pay anyway, at my own risk"
                    {...form.getInputProps('acceptModerationRisk', { type: 'checkbox' })}
                  />
                </Alert>
              )}
              <TextInput
                label="Question"
                placeholder="What is this advert selling?"
                {...form.getInputProps('question')}
              />
              <Group grow align="start">
                <Select<number>
                  label="Viewing time"
                  data={DURATIONS.map((value) => ({ value, label: `${value} seconds` }))}
                  {...form.getInputProps('duration')}
                />
                <NumberInput label="People" hideControls {...form.getInputProps('quantity')} />
                <AmountInput
                  label="Bid per second"
                  placeholder="0.01"
                  {...USDC}
                  value={values.bidPerSecond}
                  error={form.errors.bidPerSecond}
                  onChange={setBid}
                />
              </Group>
              <PayerFields {...payerFields} />
              <ErrorAlert error={isBesideField ? null : quote.error} />
              <FormButtons
                action="Get a quote"
                isPending={quote.isPending}
                note={`${testMoney}Nothing is paid until you approve.`}
              />
            </Stack>
          </Section>
        </form>
      </Split>
      {quote.data && (
        <QuoteDialog
          quoted={quote.data}
          onClose={quote.backToForm}
          onDone={() => navigate(checkList.path)}
        />
      )}
    </>
  )
}
