import { BarChart } from '@mantine/charts'
import { formatCompact, formatCount, formatShortDay } from '../../components/format.ts'

interface Props {
  label: string
  days: { day: string; count: number }[]
  height: number | string
  /** How many figures the scale shows. */
  ticks: number
}

export function DailyChart({ label, days, height, ticks }: Props) {
  return (
    <BarChart
      role="figure"
      aria-label={`${label} by day`}
      h={height}
      data={days.map(({ day, count }) => ({ day: formatShortDay(day), count }))}
      dataKey="day"
      series={[{ name: 'count', label, color: 'accent.5' }]}
      valueFormatter={formatCount}
      tickLine="none"
      strokeDasharray="0"
      gridColor="var(--mantine-color-default-border)"
      barChartProps={{ margin: { top: 10 } }}
      maxBarWidth={32}
      barProps={{ radius: [2, 2, 0, 0], isAnimationActive: false }}
      xAxisProps={{ minTickGap: 32 }}
      yAxisProps={{
        width: 44,
        niceTicks: 'snap125',
        tickFormatter: formatCompact,
        allowDecimals: false,
        tickCount: ticks,
      }}
    />
  )
}
