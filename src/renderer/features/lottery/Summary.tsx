import { Alert, SimpleGrid } from '@mantine/core'
import { IconTrophy } from '@tabler/icons-react'
import type { Prize } from '../../../shared/contract/lottery.ts'
import { COMBINATIONS, TICKET_PRICE } from '../../../shared/lottery.ts'
import { formatMoney } from '../../../shared/money.ts'
import { plural } from '../../../shared/plural.ts'
import { describeWait } from '../../../shared/time.ts'
import { useRead } from '../../app/data.ts'
import { formatCount, formatInstant, NONE } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Stat } from '../../components/Stat.tsx'
import { useNow } from '../../components/use-now.ts'
import { WalletName } from './WalletName.tsx'

function PrizeNotice({ prize, now }: { prize: Prize; now: number }) {
  const { wallet, state, amount, draw, claimBy } = prize
  const left = Date.parse(claimBy ?? '') - now
  const title = `A prize${amount ? ` of ${formatMoney(amount)}` : ''}${draw === null ? '' : ` from draw ${draw}`}`
  const deadline = claimBy
    ? `Claim it on the Block Lottos site by ${formatInstant(claimBy)}, in ${describeWait(left)}.`
    : 'Claim it on the Block Lottos site. No deadline was given; its rules allow 90 days.'
  return (
    <Alert color={left <= 0 ? 'gray' : 'teal'} icon={<IconTrophy size={18} />} title={title}>
      It was won by <WalletName address={wallet} />
      {state === 'payout_failed' ? ', and the automatic payout failed. ' : '. '}
      {claimBy && left <= 0 ? `The time to claim it ended on ${formatInstant(claimBy)}.` : deadline}
    </Alert>
  )
}

export function Summary({ accountId }: { accountId: string }) {
  const now = useNow()
  return (
    <Loaded read={useRead('lottery.summary', { accountId })}>
      {({ jackpot, nextDraw, prizes, salesEndAt, isInCutoff, clockAheadMs }) => (
        <>
          {prizes.map((prize) => (
            <PrizeNotice key={prize.wallet} prize={prize} now={now + clockAheadMs} />
          ))}
          {(isInCutoff || now + clockAheadMs >= Date.parse(salesEndAt ?? '')) && (
            <Alert color="yellow" flex="none">
              Sales have ended for this draw. Tickets for the following one can be bought once it is
              over.
            </Alert>
          )}
          <SimpleGrid cols={3} flex="none">
            <Stat
              label="Jackpot"
              hint={
                jackpot?.payout && `Block Lottos promises a winner ${formatMoney(jackpot.payout)}`
              }
            >
              {jackpot ? formatMoney(jackpot.amount) : NONE}
            </Stat>
            <Stat
              label="Next draw"
              hint={
                nextDraw &&
                `Draw ${nextDraw.number}${nextDraw.rollovers ? `, after ${plural(nextDraw.rollovers, 'rollover')}` : ''}`
              }
            >
              {nextDraw?.at ? formatInstant(nextDraw.at) : NONE}
            </Stat>
            <Stat label="Jackpot odds" hint={`For each ticket of ${formatMoney(TICKET_PRICE)}`}>
              1 in {formatCount(COMBINATIONS)}
            </Stat>
          </SimpleGrid>
        </>
      )}
    </Loaded>
  )
}
