import { Button, Checkbox, Group, Modal, Select, Stack } from '@mantine/core'
import { useState } from 'react'
import { MAX_PAGE, type Ref } from '../../../shared/contract/common.ts'
import type { SpendCap } from '../../../shared/contract/guards.ts'
import { parseTypedAmount } from '../../../shared/typed-amount.ts'
import { useWritableAccounts } from '../../app/accounts.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { AccountPicker, NoWritableAccount } from '../../components/AccountPicker.tsx'
import { AmountInput } from '../../components/AmountInput.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'

interface Props {
  caps: SpendCap[]
  /** Absent where it has yet to be chosen. */
  campaign: Ref | undefined
  onClose: () => void
}

export function CapForm({ caps, campaign, onClose }: Props) {
  const accounts = useWritableAccounts('campaigns')
  const [chosen, setChosen] = useState<Partial<Ref>>(campaign ?? {})
  const accountId = chosen.accountId ?? accounts[0]?.id
  const capOf = (id?: string) => caps.find((cap) => cap.accountId === accountId && cap.id === id)
  const saved = capOf(chosen.id)
  const [typed, setTyped] = useState(saved?.cap.amount ?? '')
  const [enabled, setEnabled] = useState(saved?.enabled ?? false)
  const [wasTried, setTried] = useState(false)
  const save = useCommand('guards.saveCap', { onSuccess: onClose, onError() {} })

  const listed = useRead('campaigns.list', accountId ? { accountId, limit: MAX_PAGE } : null)
  const offered = (listed.data?.rows ?? []).filter(
    ({ id, status }) => id === chosen.id || (status !== 'finished' && !capOf(id)),
  )
  const currency = (offered.find(({ id }) => id === chosen.id) ?? offered[0])?.budget.currency
  const format = { currency: currency ?? saved?.cap.currency ?? 'GBP', decimals: 2 }
  const { amount, problem } = parseTypedAmount(typed, format)

  return (
    <Modal opened title="Daily spend cap" onClose={onClose} closeOnClickOutside={false}>
      {accountId ? (
        <form
          noValidate
          onSubmit={(event) => {
            event.preventDefault()
            setTried(true)
            if (chosen.id && amount) save.mutate({ accountId, id: chosen.id, amount, enabled })
          }}
        >
          <Stack>
            {!campaign && (
              <AccountPicker
                accounts={accounts}
                value={accountId}
                onChange={(id) => setChosen({ accountId: id })}
              />
            )}
            <Select
              label="Campaign"
              placeholder="Search campaigns"
              searchable
              limit={50}
              nothingFoundMessage="No campaign without a cap matches"
              readOnly={campaign !== undefined}
              data={offered.map(({ id, name }) => ({ value: id, label: name }))}
              value={chosen.id ?? null}
              error={wasTried && !chosen.id && 'Choose a campaign.'}
              onChange={(id) => setChosen({ accountId, id: id ?? undefined })}
            />
            <AmountInput
              label="Most to spend in a day"
              placeholder="100.00"
              data-autofocus={campaign ? true : undefined}
              {...format}
              value={typed}
              error={(wasTried && problem) || save.error?.fields?.amount}
              onChange={setTyped}
            />
            <Checkbox
              label="Switch this guard on"
              description="Spend is checked once a minute, so it can pass the cap by a little."
              checked={enabled}
              onChange={(event) => setEnabled(event.currentTarget.checked)}
            />
            {!save.error?.fields?.amount && <ErrorAlert error={save.error} />}
            <Group justify="end">
              <Button variant="default" onClick={onClose}>
                Cancel
              </Button>
              <Button type="submit" loading={save.isPending}>
                Save cap
              </Button>
            </Group>
          </Stack>
        </form>
      ) : (
        <NoWritableAccount surface="campaigns" />
      )}
    </Modal>
  )
}
