import { Button, Group, Select, SimpleGrid, Stack, Text } from '@mantine/core'
import { useState } from 'react'
import { useLocation } from 'wouter'
import type { Wallet } from '../../../shared/contract/wallets.ts'
import { HIGHEST_NUMBER, PICKS, TICKET_PRICE } from '../../../shared/lottery.ts'
import { formatMoney } from '../../../shared/money.ts'
import { useCommand } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import { Page } from '../../components/Page.tsx'
import { Section } from '../../components/Section.tsx'
import { useSoleAccount } from '../../components/use-sole-account.tsx'
import { Buyer } from '../payments/Buyer.tsx'
import { walletOption } from '../payments/PayerFields.tsx'
import { QuoteDialog } from '../payments/QuoteDialog.tsx'
import { Summary } from './Summary.tsx'
import { SwitchedOff } from './SwitchedOff.tsx'

const NUMBERS = Array.from({ length: HIGHEST_NUMBER }, (_, index) => index + 1)

function pickAtRandom(): number[] {
  const picked = new Set<number>()
  while (picked.size < PICKS) picked.add(1 + Math.floor(Math.random() * HIGHEST_NUMBER))
  return [...picked]
}

function TicketForm({ accountId, wallets }: { accountId: string; wallets: Wallet[] }) {
  const [, navigate] = useLocation()
  const [numbers, setNumbers] = useState<number[]>([])
  const [chosenWalletId, setWalletId] = useState<string | null>(null)
  const walletId = chosenWalletId ?? wallets[0]?.id ?? ''
  const quote = useCommand('lottery.quote', { onError: () => {} })
  const isFull = numbers.length === PICKS
  const tally = (
    <Group gap="xs">
      <Text size="sm" c="dimmed" role="status">
        {numbers.length} of {PICKS} chosen
      </Text>
      <Button size="xs" variant="default" onClick={() => setNumbers(pickAtRandom())}>
        Pick for me
      </Button>
      <Button size="xs" variant="default" onClick={() => setNumbers([])}>
        Clear
      </Button>
    </Group>
  )
  return (
    <Section title="Your numbers" aside={tally}>
      <Stack gap="sm">
        <SimpleGrid cols={10} spacing={6}>
          {NUMBERS.map((number) => {
            const isChosen = numbers.includes(number)
            return (
              <Button
                key={number}
                px={0}
                variant={isChosen ? 'filled' : 'default'}
                aria-pressed={isChosen}
                disabled={isFull && !isChosen}
                onClick={() =>
                  setNumbers(
                    isChosen ? numbers.filter((each) => each !== number) : [...numbers, number],
                  )
                }
              >
                {number}
              </Button>
            )
          })}
        </SimpleGrid>
        <Select
          label="Wallet"
          maw={360}
          data={wallets.map(walletOption)}
          value={walletId}
          onChange={setWalletId}
        />
        <ErrorAlert error={quote.error} />
        <FormButtons
          action="Get a quote"
          disabled={!isFull}
          isPending={quote.isPending}
          onAction={() => quote.mutate({ accountId, walletId, numbers })}
          note={`A ticket costs ${formatMoney(TICKET_PRICE)} on Polygon, plus the network’s fee, and is not refunded. Sales end an hour before the draw, or sooner. Nothing is paid until you approve.`}
        />
      </Stack>
      {quote.data && (
        <QuoteDialog
          quoted={quote.data}
          onClose={quote.reset}
          onDone={() => navigate('/lottery')}
        />
      )}
    </Section>
  )
}

export default function BuyTicket() {
  const { accountId, picker } = useSoleAccount('lottery')
  if (!accountId) return <SwitchedOff />
  return (
    <Page
      narrow
      title="Buy a ticket"
      parent={{ label: 'Lottery', path: '/lottery' }}
      topics={['lottery']}
      actions={picker}
    >
      <Summary accountId={accountId} />
      <Buyer service="blocklottos" chain="evm" currency={TICKET_PRICE.currency}>
        {({ wallets }) => <TicketForm accountId={accountId} wallets={wallets} />}
      </Buyer>
    </Page>
  )
}
