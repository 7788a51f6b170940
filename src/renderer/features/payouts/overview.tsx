import { formatMoney } from '../../../shared/money.ts'
import { useRead } from '../../app/data.ts'
import type { Subject } from '../../app/service.ts'
import { Amounts } from '../../components/Amounts.tsx'
import { Loaded } from '../../components/Loaded.tsx'
import { Stat } from '../../components/Stat.tsx'
import { formatPeriod } from './earnings.ts'
import { EarningsChart } from './EarningsChart.tsx'
import { Panel, PanelEmpty } from '../overview/Panel.tsx'

function PayoutFigures() {
  const totals = useRead('payouts.summary', {}).data?.totals ?? []
  const [latest] = useRead('payouts.list', { status: 'paid', limit: 1 }).data?.rows ?? []
  const pending = totals.filter(({ status }) => status === 'pending').map(({ amount }) => amount)
  return (
    <>
      {latest && (
        <Stat label="Last payout" hint={`For ${formatPeriod(latest.period)}`}>
          {formatMoney(latest.amount)}
        </Stat>
      )}
      {pending.length > 0 && (
        <Stat label="Pending payouts" hint="Earned, not yet paid">
          <Amounts amounts={pending} />
        </Stat>
      )}
    </>
  )
}

function RecentEarnings() {
  return (
    <Panel title="Recent earnings" more={{ label: 'All payouts', path: '/payouts' }}>
      <Loaded read={useRead('payouts.summary', {})}>
        {({ months }) =>
          months.length === 0 ? (
            <PanelEmpty topic="payouts">No payouts yet. Screens earn by showing ads.</PanelEmpty>
          ) : (
            <EarningsChart earnings={months} months={12} height={190} />
          )
        }
      </Loaded>
    </Panel>
  )
}

export const subject: Subject = {
  surface: 'payouts',
  Figures: PayoutFigures,
  Picture: RecentEarnings,
}
