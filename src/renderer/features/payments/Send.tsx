import { Button, Card, Select, SimpleGrid, Stack, TextInput } from '@mantine/core'
import { useForm } from '@mantine/form'
import { IconWalletOff } from '@tabler/icons-react'
import { useLocation, useParams } from 'wouter'
import type { Wallet } from '../../../shared/contract/wallets.ts'
import { toUnits } from '../../../shared/money.ts'
import { type NetworkId, networks } from '../../../shared/networks.ts'
import { parseTypedAmount } from '../../../shared/typed-amount.ts'
import { useRead } from '../../app/data.ts'
import { AmountInput } from '../../components/AmountInput.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { useFormCommand } from '../../components/use-form-command.ts'
import { formatBalance } from '../wallets/format-balance.ts'
import { networksOf, useBalances } from '../wallets/use-balances.ts'
import { NetworkSelect } from './PayerFields.tsx'

export default function Send() {
  const { walletId } = useParams<{ walletId: string }>()
  const read = useRead('wallets.list', {})
  const wallet = read.data?.rows.find(({ id }) => id === walletId)
  return (
    <Page
      narrow
      title={wallet ? `Send from ${wallet.label}` : 'Send'}
      parent={{ label: 'Payments', path: '/payments' }}
    >
      <Loaded read={read}>
        {() =>
          wallet ? (
            <Card flex="none">
              <SendForm key={wallet.id} wallet={wallet} />
            </Card>
          ) : (
            <EmptyState icon={IconWalletOff} title="There is no such wallet">
              Choose one under Wallets.
            </EmptyState>
          )
        }
      </Loaded>
    </Page>
  )
}

function SendForm({ wallet }: { wallet: Wallet }) {
  const [, navigate] = useLocation()
  const choices = networksOf(wallet.chain).map(({ id }) => id)
  const first: NetworkId = choices[0] ?? 'polygon'
  const form = useForm({
    initialValues: { network: first, token: '', to: '', amount: '', name: '', purpose: '' },
  })
  const { network, to } = form.values
  const { coin, tokens } = networks[network]
  const assets = [...tokens, coin]
  const asset = assets.find(({ name }) => name === form.values.token) ?? tokens[0] ?? coin
  const route = { walletId: wallet.id, network, token: asset.address, to }

  const balances = useBalances(wallet.address, network)
  const balance = balances.data?.rows.find((row) => row.asset.address === asset.address)?.balance

  const most = useFormCommand(form, 'payments.mostSendable', {
    onSuccess: ({ amount }) => form.setFieldValue('amount', amount),
  })
  const quote = useFormCommand(form, 'payments.quoteSend', {
    onSuccess: ({ id }) => navigate(`/payments/${id}`),
  })
  const failure = quote.failure ?? most.failure ?? balances.error

  function submit({ name, purpose, ...typed }: typeof form.values) {
    const { amount, problem } = parseTypedAmount(typed.amount, asset)
    if (amount === undefined) form.setFieldError('amount', problem)
    else
      quote.mutate({
        ...route,
        amount,
        name: name.trim() || undefined,
        purpose: purpose.trim() || undefined,
      })
  }

  return (
    <form aria-label="Send" onSubmit={form.onSubmit(submit)}>
      <Stack>
        <SimpleGrid cols={2}>
          <NetworkSelect ids={choices} {...form.getInputProps('network')} />
          <Select
            label="Token"
            data={assets.map(({ name }) => name)}
            {...form.getInputProps('token')}
            value={asset.name}
          />
        </SimpleGrid>
        <TextInput
          label="To address"
          description={`Check that its owner can receive on ${networks[network].name}. A send cannot be undone.`}
          autoComplete="off"
          spellCheck={false}
          styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
          {...form.getInputProps('to')}
        />
        <SimpleGrid cols={2}>
          <AmountInput
            label="Amount"
            placeholder="0.00"
            currency={asset.currency}
            decimals={asset.decimals}
            rightSectionWidth={56}
            rightSection={
              <Button
                size="compact-xs"
                variant="subtle"
                disabled={balance && toUnits(balance.amount) === 0n}
                loading={most.isPending}
                onClick={() => most.mutate(route)}
              >
                Max
              </Button>
            }
            {...form.getInputProps('amount')}
          />
          <TextInput label="Payee’s name" placeholder="Optional" {...form.getInputProps('name')} />
        </SimpleGrid>
        <TextInput
          label="Purpose"
          description="For your books. It is not sent with the payment."
          placeholder="Optional"
          {...form.getInputProps('purpose')}
        />
        <ErrorAlert error={failure} />
        <FormButtons
          action="Review"
          isPending={quote.isPending}
          note={balance && `The wallet has ${formatBalance(balance)}`}
        />
      </Stack>
    </form>
  )
}
