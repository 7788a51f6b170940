import { Button, Center, Group, Text } from '@mantine/core'
import type { UseQueryResult } from '@tanstack/react-query'
import type { Output } from '../../../shared/contract/methods.ts'
import { REPORT_ZONE } from '../../../shared/date-range.ts'
import { Ago } from '../../components/Ago.tsx'
import { ExportButton } from '../../components/ExportButton.tsx'
import { ReadWarnings } from '../../components/ReadWarnings.tsx'
import { Section } from '../../components/Section.tsx'
import { useOpenReport } from '../reports/use-report-view.ts'
import { DailyChart } from './DailyChart.tsx'
import { useMeasure } from './use-measure.tsx'

interface Props {
  campaign: Output<'campaigns.get'>
  refresh: UseQueryResult
}

export function DeliverySection({ campaign, refresh }: Props) {
  const { accountId, id, delivery } = campaign
  const openReport = useOpenReport({ accountId, id })
  const { measure, label, picker } = useMeasure()
  const days = delivery?.series.map((row) => ({ day: row.bucket, count: row[measure] })) ?? []
  const whyEmpty = delivery
    ? 'Nothing has been delivered yet.'
    : refresh.isPending
      ? 'Fetching delivery…'
      : 'Delivery has not been fetched for this campaign.'

  return (
    <Section
      title="Delivery"
      aside={
        <Group gap="sm">
          {delivery && (
            <Text size="xs" c="dimmed">
              Days in {REPORT_ZONE} · Fetched <Ago at={delivery.fetchedAt} />
            </Text>
          )}
          {days.length > 0 && picker}
        </Group>
      }
    >
      {refresh.error && (
        <Group role="alert" justify="space-between" wrap="nowrap" mb="sm">
          <Text size="sm" c="dimmed">
            Could not refresh. {refresh.error.message}
          </Text>
          <Button
            variant="default"
            size="xs"
            flex="none"
            loading={refresh.isFetching}
            onClick={() => void refresh.refetch()}
          >
            Try again
          </Button>
        </Group>
      )}
      <ReadWarnings warnings={delivery?.warnings} mb="sm" />
      {days.length > 0 ? (
        <DailyChart label={label} days={days} height="clamp(240px, 36vh, 440px)" ticks={6} />
      ) : (
        <Center h={130} c="dimmed">
          {whyEmpty}
        </Center>
      )}
      <Group gap="xs" mt="sm">
        <Button variant="default" size="xs" onClick={() => openReport('delivery')}>
          Full report
        </Button>
        <Button variant="default" size="xs" onClick={() => openReport('forecast')}>
          Forecast against actual
        </Button>
        {days.length > 0 && (
          <ExportButton
            method="lists.export"
            input={{ list: 'reports.delivery', input: { accountId, id } }}
            quiet
            ml="auto"
          />
        )}
      </Group>
    </Section>
  )
}
