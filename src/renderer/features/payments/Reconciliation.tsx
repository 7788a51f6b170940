import { Stack, Table, Text, VisuallyHidden } from '@mantine/core'
import { useState } from 'react'
import type { Output } from '../../../shared/contract/methods.ts'
import type { Wallet } from '../../../shared/contract/wallets.ts'
import { formatMoney, toUnits } from '../../../shared/money.ts'
import type { NetworkId } from '../../../shared/networks.ts'
import { plural } from '../../../shared/plural.ts'
import { useCommand } from '../../app/data.ts'
import { Ago } from '../../components/Ago.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Section } from '../../components/Section.tsx'
import { formatBalance } from '../wallets/format-balance.ts'
import { networksOf } from '../wallets/use-balances.ts'
import { NetworkAction } from './NetworkAction.tsx'

const LINES = [
  ['entries', 'Entered in the ledger'],
  ['fromOwnWallets', 'From your other wallets'],
  ['outside', 'Moved outside Placard'],
  ['balance', 'Balance'],
] as const

/** A wallet's balances on one network, held against its entries in the ledger. */
export function Reconciliation({ wallet }: { wallet: Wallet }) {
  const choices = networksOf(wallet.chain)
  const [network, setNetwork] = useState<NetworkId>(choices[0]?.id ?? 'polygon')
  const compare = useCommand('networks.reconcile', { onError() {} })
  const controls = (
    <NetworkAction
      label="Network to compare"
      ids={choices.map(({ id }) => id)}
      value={network}
      onChange={(id) => {
        compare.reset()
        setNetwork(id)
      }}
      action={{
        label: 'Compare',
        isPending: compare.isPending,
        run: () => compare.mutate({ walletId: wallet.id, network }),
      }}
    />
  )
  return (
    <Section title="Against the ledger" aside={controls}>
      <Stack gap="xs">
        <ErrorAlert error={compare.error} />
        {compare.data && <Comparison {...compare.data} />}
        <Text size="xs" c="dimmed">
          What the ledger does not explain moved outside Placard: deposits, less anything spent with
          another wallet app.
        </Text>
      </Stack>
    </Section>
  )
}

function Comparison({ rows, unsettled, at }: Output<'networks.reconcile'>) {
  const lines = LINES.filter(
    ([field]) => field !== 'fromOwnWallets' || rows.some((row) => toUnits(row[field].amount) > 0n),
  )
  return (
    <>
      <Table aria-label="Balances against the ledger">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>
              <VisuallyHidden>Line</VisuallyHidden>
            </Table.Th>
            {rows.map(({ balance: { currency } }) => (
              <Table.Th key={currency} ta="right">
                {currency}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {lines.map(([field, label]) => (
            <Table.Tr key={field} fw={field === 'balance' ? 600 : undefined}>
              <Table.Td>{label}</Table.Td>
              {rows.map(({ [field]: money }) => (
                <Table.Td
                  key={money.currency}
                  ta="right"
                  className="figure"
                  title={formatMoney(money)}
                >
                  {formatBalance(money, 9)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      <Text size="xs" c="dimmed">
        Read <Ago at={at} />.
        {unsettled > 0 &&
          ` With ${plural(unsettled, 'payment')} not yet final, these figures may still change.`}
      </Text>
    </>
  )
}
