import { Button, Card, Group, Progress, SimpleGrid, Table, Text } from '@mantine/core'
import { IconChartBar } from '@tabler/icons-react'
import { useState } from 'react'
import type { AgencyReport, ReportGroup } from '../../../shared/contract/agency.ts'
import { formatMoney, shareOf } from '../../../shared/money.ts'
import { EmptyState } from '../../components/EmptyState.tsx'
import {
  capitalise,
  formatCount,
  formatPercent,
  NONE,
  orNone,
  sentenceCase,
} from '../../components/format.ts'
import { ReadWarnings } from '../../components/ReadWarnings.tsx'
import { Stat } from '../../components/Stat.tsx'

const ROWS_AT_A_TIME = 100

export function SpendReport({ report, group }: { report: AgencyReport; group: ReportGroup }) {
  const { platformCost, discount, netCost, rows } = report
  const saved = discount && platformCost && shareOf(discount, platformCost)
  return (
    <>
      <ReadWarnings warnings={report.warnings} />
      <SimpleGrid cols={3}>
        <Stat label="Platform cost">{orNone(platformCost, formatMoney)}</Stat>
        <Stat label="Discount" hint={saved !== null && `${formatPercent(saved, 1)} saved`}>
          {orNone(discount, formatMoney)}
        </Stat>
        <Stat label="Net cost">{formatMoney(netCost)}</Stat>
      </SimpleGrid>
      {rows.length > 0 ? (
        <SpendTable key={group} report={report} group={group} />
      ) : (
        <EmptyState icon={IconChartBar} title="Nothing was spent on these days">
          Choose a longer range.
        </EmptyState>
      )}
    </>
  )
}

function SpendTable({ report, group }: { report: AgencyReport; group: ReportGroup }) {
  const { rows, netCost } = report
  const [shown, setShown] = useState(ROWS_AT_A_TIME)
  const hasImpressions = rows.some(({ impressions }) => impressions !== null)

  return (
    <Card p={0} flex="none">
      <Table aria-label={`Spend by ${group}`} horizontalSpacing="md" layout="fixed" tabularNums>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>{sentenceCase(group)}</Table.Th>
            {group === 'campaign' && <Table.Th>Client</Table.Th>}
            <Table.Th w="28%">Share of net cost</Table.Th>
            {hasImpressions && (
              <Table.Th w={130} ta="right">
                Impressions
              </Table.Th>
            )}
            <Table.Th w={140} ta="right">
              Spend
            </Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.slice(0, shown).map(({ name, client, impressions, spend }, index) => {
            const share = shareOf(spend, netCost)
            return (
              <Table.Tr key={index}>
                <Table.Td>
                  <Text inherit truncate title={name}>
                    {group === 'region' || group === 'daypart' ? capitalise(name) : name}
                  </Text>
                </Table.Td>
                {group === 'campaign' && <Table.Td>{client ?? NONE}</Table.Td>}
                <Table.Td>
                  {share !== null && (
                    <Group gap="xs" wrap="nowrap">
                      <Progress aria-hidden value={share * 100} size="sm" flex={1} />
                      <Text size="xs" c="dimmed" w={42} ta="right">
                        {formatPercent(share, 1)}
                      </Text>
                    </Group>
                  )}
                </Table.Td>
                {hasImpressions && (
                  <Table.Td ta="right">{orNone(impressions, formatCount)}</Table.Td>
                )}
                <Table.Td ta="right">{formatMoney(spend)}</Table.Td>
              </Table.Tr>
            )
          })}
        </Table.Tbody>
      </Table>
      {rows.length > shown && (
        <Button variant="subtle" onClick={() => setShown(shown + ROWS_AT_A_TIME)}>
          Show more of {formatCount(rows.length)}
        </Button>
      )}
    </Card>
  )
}
