import { Anchor, Button } from '@mantine/core'
import { IconPlus, IconTicket } from '@tabler/icons-react'
import { useState } from 'react'
import { Link } from 'wouter'
import type { Draw, Ticket } from '../../../shared/contract/lottery.ts'
import { PICKS } from '../../../shared/lottery.ts'
import { formatMoney } from '../../../shared/money.ts'
import { type Column, DataTable } from '../../components/DataTable.tsx'
import { formatCount, formatInstant, NONE, orNone } from '../../components/format.ts'
import { ListEmpty } from '../../components/ListEmpty.tsx'
import { Page } from '../../components/Page.tsx'
import { PageTabs } from '../../components/PageTabs.tsx'
import { Status } from '../../components/Status.tsx'
import { useSoleAccount } from '../../components/use-sole-account.tsx'
import { Balls } from './Balls.tsx'
import { Summary } from './Summary.tsx'
import { SwitchedOff } from './SwitchedOff.tsx'
import { WalletName } from './WalletName.tsx'

function Outcome({ matches, listed }: Ticket) {
  if (!matches)
    return <Status tone="busy">{listed ? 'Awaiting the result' : 'Paid, not listed yet'}</Status>
  return (
    <Status tone={matches.length === PICKS ? 'good' : 'quiet'}>
      {matches.length} of {PICKS} matched
    </Status>
  )
}

const ticketColumns: Column<Ticket>[] = [
  { title: 'Draw', width: 64, cell: ({ draw }) => draw ?? NONE },
  {
    title: 'Numbers',
    width: 210,
    cell: ({ numbers, matches }) => <Balls numbers={numbers} matches={matches} />,
  },
  { title: 'Result', width: 170, cell: (ticket) => <Outcome {...ticket} /> },
  { title: 'Wallet', cell: ({ wallet }) => <WalletName address={wallet} /> },
  {
    title: 'Payment',
    width: 140,
    cell: ({ paymentId }) =>
      paymentId ? (
        <Anchor component={Link} href={`/payments/${paymentId}`} inherit>
          See the payment
        </Anchor>
      ) : (
        'Bought elsewhere'
      ),
  },
]

/** With the draw's other number, where Block Lottos gave one. */
function drawNumbers({ number, publicNumber = number, contractNumber = number }: Draw) {
  if (contractNumber !== number) return `${number} (contract ${contractNumber})`
  return publicNumber === number ? number : `${number} (public ${publicNumber})`
}

const drawColumns: Column<Draw>[] = [
  { title: 'Draw', width: 140, cell: drawNumbers },
  { title: 'Numbers', width: 230, cell: ({ numbers }) => <Balls numbers={numbers} /> },
  { title: 'Drawn', width: 170, cell: ({ at }) => orNone(at, formatInstant) },
  { title: 'Jackpot', figure: true, cell: ({ jackpot }) => orNone(jackpot, formatMoney) },
  {
    title: 'Winners',
    width: 110,
    figure: true,
    cell: ({ winners }) => orNone(winners, formatCount),
  },
]

export default function LotteryPage() {
  const { accountId, picker } = useSoleAccount('lottery')
  const [tab, setTab] = useState<'tickets' | 'draws'>('tickets')
  if (!accountId) return <SwitchedOff />
  const buy = (
    <Button component={Link} href="/lottery/new" leftSection={<IconPlus size={15} />}>
      Buy a ticket
    </Button>
  )
  const empty = (title: string, next: string) => (
    <ListEmpty topic="lottery" filtered={false} icon={IconTicket} title={title}>
      {next}
    </ListEmpty>
  )
  return (
    <Page
      title="Lottery"
      topics={['lottery']}
      actions={
        <>
          {picker}
          {buy}
        </>
      }
    >
      <Summary accountId={accountId} />
      <PageTabs
        tabs={{ tickets: 'Your tickets', draws: 'Past draws' }}
        value={tab}
        onChange={setTab}
      />
      {tab === 'tickets' ? (
        <DataTable
          key={tab}
          method="lottery.tickets"
          input={{ accountId }}
          noun="ticket"
          columns={ticketColumns}
          empty={empty(
            'No tickets',
            'Tickets that your wallets hold for the next draw appear here, wherever they were bought.',
          )}
        />
      ) : (
        <DataTable
          key={tab}
          method="lottery.draws"
          input={{ accountId }}
          noun="draw"
          columns={drawColumns}
          empty={empty('No draws yet', 'Each result appears here after its draw.')}
        />
      )}
    </Page>
  )
}
