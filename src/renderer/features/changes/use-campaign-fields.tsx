import { SegmentedControl, Text } from '@mantine/core'
import { useState } from 'react'
import { type CampaignChange, campaignChange } from '../../../shared/contract/bulk.ts'
import type { Ref } from '../../../shared/contract/common.ts'
import { fieldProblems } from '../../../shared/contract/validate.ts'
import { parseTypedAmount } from '../../../shared/typed-amount.ts'
import { useRead } from '../../app/data.ts'
import { AmountInput } from '../../components/AmountInput.tsx'
import { DayInput } from '../../components/DayInput.tsx'
import type { ValueFields } from './ChangeForm.tsx'
import { ChosenField } from './ChosenField.tsx'

type Edits = Partial<Record<'status' | 'budget' | 'ends', string>>

export function useCampaignFields(
  first: Ref | undefined,
  initial: CampaignChange = {},
): ValueFields<CampaignChange> {
  const [edits, setEdits] = useState<Edits>({ ...initial, budget: initial.budget?.amount })
  const [problems, setProblems] = useState<Record<string, string | undefined>>({})
  const ofFirst = useRead('campaigns.get', first ?? null).data?.budget.currency
  const currency = initial.budget?.currency ?? ofFirst

  function edit(next: Edits) {
    setEdits({ ...edits, ...next })
    setProblems({})
  }
  const choice = (field: keyof Edits, blank = '') => ({
    isChosen: edits[field] !== undefined,
    onChoose: (isChosen: boolean) => edit({ [field]: isChosen ? blank : undefined }),
  })

  function read() {
    const typed =
      currency && edits.budget !== undefined
        ? parseTypedAmount(edits.budget, { currency, decimals: 2 })
        : undefined
    if (typed?.problem) {
      setProblems({ 'budget.amount': typed.problem })
      return undefined
    }
    const budget = typed && { amount: typed.amount, currency }
    const { data: change, error } = campaignChange.safeParse({ ...edits, budget })
    if (error) setProblems(fieldProblems(error))
    return change
  }

  const fields = (
    <>
      <ChosenField label="Pause or resume" {...choice('status', 'paused')}>
        <SegmentedControl
          w="fit-content"
          data={[
            { value: 'paused', label: 'Pause' },
            { value: 'live', label: 'Resume' },
          ]}
          value={edits.status}
          onChange={(status) => edit({ status })}
        />
      </ChosenField>
      {currency && (
        <ChosenField label="Change the budget" {...choice('budget')}>
          <AmountInput
            label="Budget of each campaign"
            currency={currency}
            decimals={2}
            value={edits.budget}
            error={problems['budget.amount']}
            onChange={(budget) => edit({ budget })}
          />
        </ChosenField>
      )}
      <ChosenField label="Change the last day" {...choice('ends')}>
        <DayInput
          aria-label="Last day"
          value={edits.ends}
          error={problems.ends}
          onChange={(event) => edit({ ends: event.currentTarget.value })}
        />
      </ChosenField>
      <Text size="xs" c="dimmed">
        A campaign that the change does not fit, such as a finished one or one in another currency,
        is skipped and listed.
      </Text>
    </>
  )
  return { fields, hasChange: Object.values(edits).some((value) => value !== undefined), read }
}
