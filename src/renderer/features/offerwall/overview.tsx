import { daysOf } from '../../../shared/date-range.ts'
import { formatMoney } from '../../../shared/money.ts'
import { useRead } from '../../app/data.ts'
import type { Subject } from '../../app/service.ts'
import { formatShortDay } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { useRange } from '../../components/RangePicker.tsx'
import { Stat } from '../../components/Stat.tsx'
import { RevenueChart } from './RevenueChart.tsx'
import { Panel, PanelEmpty } from '../overview/Panel.tsx'

const NOTHING = { amount: '0', currency: 'USD' }

function OfferwallFigures() {
  const month = useRead('offerwall.revenue', useRange('thisMonth')).data
  const today = useRead('offerwall.revenue', useRange('today')).data
  if (!month?.days.length || !today) return null
  return (
    <Stat label="Offerwall this month" hint={`${formatMoney(today.revenue)} today`}>
      {formatMoney(month.revenue)}
    </Stat>
  )
}

function OfferwallRevenue() {
  const range = useRange('last30')
  const isSetUp = useRead('postbacks.list', { limit: 1 }).data?.total !== 0
  return (
    <Panel
      title="Offerwall revenue"
      more={
        isSetUp
          ? { label: 'Full report', path: '/offerwall' }
          : { label: 'Set up the postback URL', path: '/integration' }
      }
    >
      <Loaded read={useRead('offerwall.revenue', range)}>
        {({ days }) =>
          days.length === 0 ? (
            <PanelEmpty topic="offerwall">No revenue in the last 30 days.</PanelEmpty>
          ) : (
            <RevenueChart
              label="Offerwall revenue by day"
              height={200}
              bars={daysOf(range).map((day) => ({
                name: formatShortDay(day),
                revenue: days.find((each) => each.day === day)?.revenue ?? NOTHING,
              }))}
            />
          )
        }
      </Loaded>
    </Panel>
  )
}

export const subject: Subject = {
  surface: 'offerwall',
  Figures: OfferwallFigures,
  Picture: OfferwallRevenue,
}
