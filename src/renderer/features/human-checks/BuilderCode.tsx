import { Button, Divider, Group, Stack, Text, TextInput } from '@mantine/core'
import { useForm } from '@mantine/form'
import { useState } from 'react'
import type { Account } from '../../../shared/contract/accounts.ts'
import type { Builder } from '../../../shared/contract/human-checks.ts'
import { formatMoney, toUnits } from '../../../shared/money.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Facts } from '../../components/Facts.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import { RefreshButton } from '../../components/RefreshButton.tsx'
import { Section } from '../../components/Section.tsx'
import { Hex } from '../payments/Hex.tsx'
import { PayerFields } from '../payments/PayerFields.tsx'
import { QuoteDialog } from '../payments/QuoteDialog.tsx'
import { useLookup } from '../../app/use-lookup.ts'
import { usePayer } from './use-payer.ts'

export function BuilderCode({ account, code }: { account: Account; code: string | null }) {
  const form = useForm({ initialValues: { builderCode: code ?? '' } })
  const save = useCommand('humanChecks.configure', {
    success: 'Builder code saved.',
    onError: (error) => form.setErrors(error.fields ?? { builderCode: error.message }),
  })
  const submit = form.onSubmit(({ builderCode }) =>
    save.mutate({ accountId: account.id, builderCode: builderCode.trim() || null }),
  )
  return (
    <Section title="Builder code">
      <Text size="sm" c="dimmed" mb="sm">
        Sent with each check. Once Attentium registers it, it earns a share of their fee.
      </Text>
      <form onSubmit={submit}>
        <Group align="start" gap="xs">
          <TextInput
            aria-label="Code"
            placeholder="None"
            w={260}
            {...form.getInputProps('builderCode')}
          />
          <Button type="submit" variant="default" loading={save.isPending}>
            Save code
          </Button>
        </Group>
      </form>
      {code && <Earnings key={code} account={account} />}
    </Section>
  )
}

function Earnings({ account }: { account: Account }) {
  const lookup = useLookup('humanChecks.builder', { accountId: account.id })
  const builder = lookup.data
  return (
    <Stack gap="sm" mt="md">
      <Divider />
      <Group justify="space-between" align="start" wrap="nowrap">
        {builder?.registered ? (
          <Facts
            rows={{
              Balance: formatMoney(builder.balance),
              'Paid out to': builder.wallet && <Hex>{builder.wallet}</Hex>,
            }}
          />
        ) : (
          <Text size="sm" c="dimmed">
            {builder && `Attentium has not registered “${builder.code}”, so it earns nothing yet.`}
            {lookup.isPending && 'Asking Attentium…'}
          </Text>
        )}
        <RefreshButton
          label="Read the balance again"
          size="sm"
          loading={lookup.isFetching}
          onClick={lookup.refetch}
        />
      </Group>
      <ErrorAlert error={lookup.error} />
      {builder?.registered && (
        <Claim account={account} builder={builder} onDone={() => void lookup.refetch()} />
      )}
    </Stack>
  )
}

function Claim(props: { account: Account; builder: Builder; onDone: () => void }) {
  const { account, builder, onDone } = props
  const wallets = (useRead('wallets.list', {}).data?.rows ?? []).filter(
    ({ chain, address }) => chain === 'solana' && address === (builder.wallet ?? address),
  )
  const { payer, payerFields } = usePayer({ accounts: [account], wallets }, useState({}))
  const quote = useCommand('humanChecks.quoteClaim', { onError: () => {} })
  if (wallets.length === 0) {
    return <Text size="sm">To claim, add the code’s Solana wallet under Wallets.</Text>
  }
  function finish() {
    quote.reset()
    onDone()
  }
  return (
    <>
      <PayerFields {...payerFields} />
      <ErrorAlert error={quote.error} />
      <FormButtons
        action="Claim"
        disabled={toUnits(builder.balance.amount) === 0n}
        isPending={quote.isPending}
        onAction={() => quote.mutate(payer)}
      />
      {quote.data && <QuoteDialog quoted={quote.data} onClose={quote.reset} onDone={finish} />}
    </>
  )
}
