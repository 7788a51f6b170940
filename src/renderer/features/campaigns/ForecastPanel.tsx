import { Button, Loader, Stack, Text } from '@mantine/core'
import type { Forecast } from '../../../shared/contract/campaigns.ts'
import { formatMoney } from '../../../shared/money.ts'
import { Facts } from '../../components/Facts.tsx'
import { formatCount, formatPercent } from '../../components/format.ts'
import { Section } from '../../components/Section.tsx'
import { DailyChart } from './DailyChart.tsx'
import { checkForecast, type FormValues } from './form-values.ts'
import { useForecast } from './use-forecast.ts'

export const LOW_FILL = 0.7

export function ForecastPanel({ values }: { values: FormValues }) {
  const { forecast, error, isUpdating, retry } = useForecast(checkForecast(values).input)
  return (
    <Section
      title="Forecast"
      aside={isUpdating && <Loader size={14} color="gray" role="status" aria-label="Forecasting" />}
    >
      {error ? (
        <Stack gap="xs" align="start">
          <Text size="sm">There is no forecast just now. You can still save the campaign.</Text>
          <Text size="xs" c="dimmed">
            {error.message}
          </Text>
          <Button variant="default" size="xs" disabled={isUpdating} onClick={retry}>
            Try again
          </Button>
        </Stack>
      ) : forecast ? (
        <Figures forecast={forecast} isStale={isUpdating} />
      ) : (
        <Text size="sm" c="dimmed">
          {isUpdating
            ? 'Asking VERSE…'
            : 'Enter a budget and a schedule to see what they would buy. The forecast follows your changes.'}
        </Text>
      )}
    </Section>
  )
}

function Figures({ forecast, isStale }: { forecast: Forecast; isStale: boolean }) {
  const { impressionsLow, impressionsHigh, rate, scanRate, screensEligible, fillProbability } =
    forecast
  return (
    <Stack gap="md" opacity={isStale ? 0.5 : 1} aria-busy={isStale}>
      <div>
        <Text fz={20} fw={600} style={{ fontVariantNumeric: 'tabular-nums' }}>
          {formatCount(impressionsLow)} – {formatCount(impressionsHigh)}
        </Text>
        <Text size="xs" c="dimmed">
          impressions, with 90% confidence
        </Text>
      </div>
      {forecast.pacing.length > 1 && (
        <DailyChart
          height={120}
          ticks={3}
          label="Impressions"
          days={forecast.pacing.map(({ date, impressions }) => ({ day: date, count: impressions }))}
        />
      )}
      <Facts
        rows={{
          'Per impression': rate && formatMoney(rate),
          'Scan rate': scanRate === null ? null : formatPercent(scanRate, 2),
          'Eligible screens': screensEligible === null ? null : formatCount(screensEligible),
          'Chance to fill': fillProbability === null ? null : formatPercent(fillProbability),
        }}
      />
      {fillProbability !== null && fillProbability < LOW_FILL && (
        <Text size="xs">
          These screens may not use the whole budget. Widen the targets or run for longer.
        </Text>
      )}
    </Stack>
  )
}
