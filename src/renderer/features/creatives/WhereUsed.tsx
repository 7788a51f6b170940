import { Anchor, Box, Loader, Table, Text } from '@mantine/core'
import { Link } from 'wouter'
import type { Ref } from '../../../shared/contract/common.ts'
import { pathTo } from '../../../shared/paths.ts'
import { plural } from '../../../shared/plural.ts'
import { useAccount } from '../../app/accounts.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { ExportTable } from '../../components/ExportTable.tsx'
import { formatPercent } from '../../components/format.ts'
import { Section } from '../../components/Section.tsx'
import { CampaignStatus } from '../campaigns/CampaignStatus.tsx'
import { Dependants } from '../library/Dependants.tsx'
import { useUses } from './use-uses.ts'

export function WhereUsed({ creative }: { creative: Ref }) {
  const { rows, unread, isSearching, error } = useUses(creative)
  const seesCampaigns = useAccount(creative.accountId)?.surfaces.includes('campaigns')
  return (
    <Section title="Where it is used" aside={isSearching && <Loader size="xs" color="gray" />}>
      <ErrorAlert error={error} />
      {rows.length > 0 && (
        <Table fz="sm">
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Campaign</Table.Th>
              <Table.Th>Status</Table.Th>
              <Table.Th ta="right">Share of rotation</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.map((use) => (
              <Table.Tr key={use.id}>
                <Table.Td>
                  <Anchor component={Link} href={pathTo('campaigns', use)} inherit>
                    {use.name}
                  </Anchor>
                </Table.Td>
                <Table.Td>
                  <CampaignStatus status={use.status} />
                </Table.Td>
                <Table.Td ta="right" className="figure">
                  {formatPercent(use.share)}
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
      <ExportTable
        name={`uses-of-${creative.id}`}
        head={['Campaign id', 'Campaign', 'Status', 'Share of rotation']}
        rows={rows.map(({ id, name, status, share }) => [id, name, status, share])}
      />
      <Text size="sm" c="dimmed">
        {unread > 0 && `${plural(unread, 'campaign')} not read yet.`}
        {!seesCampaigns && 'This token cannot see campaigns.'}
        {seesCampaigns &&
          unread === 0 &&
          rows.length === 0 &&
          !isSearching &&
          'No campaign uses this creative.'}
      </Text>
      <Box mt="sm">
        <Dependants subject={{ kind: 'creative', ...creative }} none="No playlist holds it." />
      </Box>
    </Section>
  )
}
