import { Alert, Button, Group, SimpleGrid, Stack, Text } from '@mantine/core'
import { useForm } from '@mantine/form'
import { useState } from 'react'
import { useHistoryState } from 'wouter/use-browser-location'
import { formatMoney, toUnits } from '../../../shared/money.ts'
import { parseTypedAmount } from '../../../shared/typed-amount.ts'
import { AccountPicker } from '../../components/AccountPicker.tsx'
import { AmountInput } from '../../components/AmountInput.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Facts } from '../../components/Facts.tsx'
import { orNone } from '../../components/format.ts'
import { RefreshButton } from '../../components/RefreshButton.tsx'
import { Section } from '../../components/Section.tsx'
import { Stat } from '../../components/Stat.tsx'
import { useFormCommand } from '../../components/use-form-command.ts'
import { Buyer, type BuyerProps } from '../payments/Buyer.tsx'
import { Hex } from '../payments/Hex.tsx'
import { PayerFields } from '../payments/PayerFields.tsx'
import { QuoteDialog } from '../payments/QuoteDialog.tsx'
import { ChecksPage } from './ChecksPage.tsx'
import { USDC } from './form-values.ts'
import { useLookup } from '../../app/use-lookup.ts'
import type { EscrowStart } from './route.ts'
import { type ChosenPayer, usePayer } from './use-payer.ts'

export default function Escrow() {
  return (
    <ChecksPage>
      <Buyer service="attentium" chain="solana">
        {(buyer) => <WalletEscrow {...buyer} />}
      </Buyer>
    </ChecksPage>
  )
}

function WalletEscrow(buyer: BuyerProps) {
  const start = useHistoryState<{ start?: EscrowStart } | null>()?.start
  const walletId = buyer.wallets.find(({ address }) => address === start?.wallet)?.id
  const [chosen, setChosen] = useState<ChosenPayer>({ ...start, walletId })
  const { payer, isSettled, accountPicker, payerFields } = usePayer(buyer, [chosen, setChosen])
  // Another wallet's escrow must not be shown in place of the one that was asked for.
  const removedWallet = chosen.walletId ? undefined : start?.wallet
  const lookup = useLookup('humanChecks.escrow', isSettled && !removedWallet ? payer : null)
  const escrow = lookup.data
  const later =
    escrow && toUnits(escrow.notYetFinal.amount) > 0n
      ? `And ${formatMoney(escrow.notYetFinal)} once no late answer can come`
      : null
  const form = useForm({ initialValues: { amount: '' } })
  const quote = useFormCommand(form, 'humanChecks.quoteWithdrawal')

  function withdraw({ amount: typed }: typeof form.values) {
    const part = typed.trim() === '' ? undefined : parseTypedAmount(typed, USDC)
    if (part?.problem) form.setFieldError('amount', part.problem)
    else quote.mutate({ ...payer, amount: part?.amount })
  }

  function finish() {
    quote.reset()
    form.reset()
    void lookup.refetch()
  }

  return (
    <Stack>
      {removedWallet && (
        <Alert color="yellow">
          The wallet that paid for that check is no longer in the vault. Import it again to withdraw
          from its escrow: <Hex>{removedWallet}</Hex>
        </Alert>
      )}
      {escrow?.unknown && <Alert color="yellow">{escrow.unknown}</Alert>}
      <SimpleGrid cols={3}>
        <Stat label="In escrow" hint="Includes earnings not yet claimed">
          {orNone(escrow?.balance, formatMoney)}
        </Stat>
        <Stat label="Reserved" hint="For checks that are still running">
          {orNone(escrow?.reserved, formatMoney)}
        </Stat>
        <Stat label="Never spent" hint={later ?? 'Yours to withdraw'}>
          {escrow?.unknown ? 'Not known' : orNone(escrow?.withdrawable, formatMoney)}
        </Stat>
      </SimpleGrid>
      <SimpleGrid cols={{ base: 1, lg: 2 }} style={{ alignItems: 'start' }}>
        <Section
          title="Escrow"
          aside={
            <RefreshButton
              label="Read the escrow again"
              size="sm"
              loading={lookup.isFetching}
              onClick={lookup.refetch}
            />
          }
        >
          <Stack gap="sm">
            <AccountPicker {...accountPicker} />
            <PayerFields
              {...payerFields}
              wallet={{ ...payerFields.wallet, ...(removedWallet && { value: null }) }}
            />
            <ErrorAlert error={lookup.error} />
            {escrow && <Facts rows={{ Address: <Hex>{escrow.address}</Hex> }} />}
          </Stack>
        </Section>
        <form onSubmit={form.onSubmit(withdraw)}>
          <Section title="Withdraw">
            <Text size="sm" c="dimmed" mb="sm">
              Answers that were missing, rejected or shorter than you ordered leave money in the
              escrow. Attentium does not send it back, so withdraw it here.
            </Text>
            <Group align="start" gap="xs" mb={quote.error ? 'sm' : 0}>
              <AmountInput
                aria-label="Amount"
                placeholder="All that was never spent"
                w={260}
                {...USDC}
                {...form.getInputProps('amount')}
              />
              <Button
                type="submit"
                disabled={!escrow || toUnits(escrow.withdrawable.amount) === 0n}
                loading={quote.isPending}
              >
                Withdraw
              </Button>
            </Group>
            <ErrorAlert error={quote.error?.fields?.amount ? null : quote.error} />
          </Section>
        </form>
      </SimpleGrid>
      {quote.data && <QuoteDialog quoted={quote.data} onClose={quote.reset} onDone={finish} />}
    </Stack>
  )
}
