import { Anchor, Stack, Table, Text } from '@mantine/core'
import { Link } from 'wouter'
import type { AuditEntry } from '../../../shared/contract/audit.ts'
import { pathTo } from '../../../shared/paths.ts'
import { ExportTable } from '../../components/ExportTable.tsx'
import { Facts } from '../../components/Facts.tsx'
import { inWords } from './wording.ts'

const HAS_A_VIEW = new Set(['campaign', 'screen', 'playlist', 'payout'])

const exactly = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'long' })

export function EntryDetail({ entry }: { entry: AuditEntry }) {
  const { accountId, entityType, entityId, actor, actorType, changes } = entry
  const entity = [entityType && inWords(entityType), entityId].join(' ').trim()
  const path =
    entityId &&
    HAS_A_VIEW.has(entityType ?? '') &&
    pathTo(`${entityType}s`, { accountId, id: entityId })
  return (
    <Stack>
      <Facts
        rows={{
          When: exactly.format(Date.parse(entry.at)),
          Who: actorType ? `${actor} (${actorType})` : actor,
          What: path ? (
            <Anchor component={Link} href={path} inherit>
              {entity}
            </Anchor>
          ) : (
            entity || null
          ),
          'IP address': entry.ip,
          'User agent': entry.userAgent,
          Entry: entry.id,
        }}
      />
      {changes.length > 0 && (
        <Table aria-label="Before and after" layout="fixed" withTableBorder fz="sm">
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Field</Table.Th>
              <Table.Th>Before</Table.Th>
              <Table.Th>After</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {changes.map(({ field, before, after }) => (
              <Table.Tr key={field}>
                <Table.Td>{inWords(field)}</Table.Td>
                <Value text={before} dimmed />
                <Value text={after} />
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
      <ExportTable
        name={`audit-${entry.id}`}
        head={['Field', 'Before', 'After']}
        rows={changes.map(({ field, before, after }) => [field, before, after])}
      />
    </Stack>
  )
}

function Value({ text, dimmed }: { text: string | null; dimmed?: boolean }) {
  return (
    <Table.Td style={{ overflowWrap: 'anywhere', whiteSpace: 'pre-wrap' }}>
      <Text inherit c={dimmed || !text ? 'dimmed' : undefined} fs={text ? undefined : 'italic'}>
        {text === '' ? 'empty' : (text ?? 'not set')}
      </Text>
    </Table.Td>
  )
}
