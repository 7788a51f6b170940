import { useRead } from '../../app/data.ts'
import { useNow } from '../../components/use-now.ts'
import { BalanceTable, byCurrency } from '../ledger/BalanceTable.tsx'
import { monthsOf } from '../ledger/periods.ts'
import { Panel } from './Panel.tsx'

/** Left out while no real money has moved this month. */
export function ThisMonth() {
  const totals = useRead('ledger.summary', monthsOf('thisMonth', useNow())).data?.totals ?? []
  if (totals.length === 0) return null
  return (
    <Panel title="Money this month" more={{ label: 'Open the ledger', path: '/ledger' }}>
      <BalanceTable noun="Currency" groups={byCurrency(totals)} />
    </Panel>
  )
}
