import { Badge, Checkbox, Pagination, Stack, Table, Text } from '@mantine/core'
import { useState } from 'react'
import type { ChangePreview, PreviewRow } from '../../../shared/contract/bulk.ts'
import type { Ref } from '../../../shared/contract/common.ts'
import { plural } from '../../../shared/plural.ts'
import { describeWait, SECOND } from '../../../shared/time.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { formatInstant } from '../../components/format.ts'
import { FormButtons } from '../../components/FormButtons.tsx'
import { Differences } from './Differences.tsx'
import { NOUNS } from './words.ts'

const PAGE = 100

interface Props {
  preview: ChangePreview
  /** The verb on the main button, which the count follows: `Change 12 screens`. */
  action: string
  job: { isPending: boolean; error: Error | null }
  back?: string
  onBack: () => void
  /** `kept` includes the rows that will be skipped, so that the change lists them. */
  onConfirm: (kept: PreviewRow[], leftOut: PreviewRow[]) => void
}

export const refOf = ({ accountId, id }: Ref): Ref => ({ accountId, id })

function describeDuration(ms: number, hasFewerRows: boolean): string {
  if (ms < 10 * SECOND) return 'It takes a few seconds.'
  return `It takes ${hasFewerRows ? 'up to' : 'about'} ${describeWait(ms)}.`
}

const keyOf = ({ kind, accountId, id }: PreviewRow) => `${kind} ${accountId} ${id}`

/** The last step before a change: each row's before and after, with a tick to leave it out. */
export function ReviewChange({ preview, action, job, back = 'Back', onBack, onConfirm }: Props) {
  const [leftOut, setLeftOut] = useState(new Set<string>())
  const [page, setPage] = useState(1)
  const isKept = (row: PreviewRow) => !leftOut.has(keyOf(row))
  const sendable = preview.rows.filter(({ skip }) => !skip)
  const skipped = preview.rows.filter(({ skip }) => skip)
  const rows = [...skipped, ...sendable.toSorted((a, b) => +b.isFirstStage - +a.isFirstStage)]
  const count = sendable.filter(isKept).length
  const [kind, another] = new Set(rows.map((row) => row.kind))
  const noun = kind && !another ? NOUNS[kind] : 'row'
  const hasTimes = rows.some(({ startAt, revertAt }) => startAt ?? revertAt)

  function toggle(row: PreviewRow) {
    const next = new Set(leftOut)
    if (!next.delete(keyOf(row))) next.add(keyOf(row))
    setLeftOut(next)
  }

  return (
    <Stack>
      <Text size="sm">
        Nothing has been sent. Untick a {noun} to leave it out.
        {skipped.length > 0 && ` ${plural(skipped.length, noun)} will be skipped, as listed first.`}
      </Text>
      <Table.ScrollContainer minWidth={0} maxHeight="min(440px, 52vh)" type="native" tabIndex={0}>
        <Table stickyHeader fz="sm" aria-label="Preview" style={{ overflowWrap: 'anywhere' }}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th w={36}>
                <Checkbox
                  size="xs"
                  aria-label={`Include every ${noun}`}
                  checked={count > 0}
                  indeterminate={count > 0 && leftOut.size > 0}
                  onChange={() => setLeftOut(new Set(leftOut.size > 0 ? [] : sendable.map(keyOf)))}
                />
              </Table.Th>
              <Table.Th w={hasTimes ? '34%' : '44%'}>Name</Table.Th>
              <Table.Th>Before and after</Table.Th>
              {hasTimes && <Table.Th w={210}>When, on this computer</Table.Th>}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.slice((page - 1) * PAGE, page * PAGE).map((row) => (
              <Row
                key={keyOf(row)}
                row={row}
                hasTimes={hasTimes}
                isKept={isKept(row)}
                onToggle={() => toggle(row)}
              />
            ))}
          </Table.Tbody>
        </Table>
      </Table.ScrollContainer>
      <Pagination
        size="sm"
        hideWithOnePage
        total={Math.ceil(rows.length / PAGE)}
        value={page}
        onChange={setPage}
        getControlProps={(control) => ({ 'aria-label': `${control} page` })}
      />
      <ErrorAlert error={job.error} />
      <FormButtons
        action={`${action} ${plural(count, noun)}`}
        autoFocus
        disabled={count === 0}
        isPending={job.isPending}
        cancel={back}
        onCancel={onBack}
        onAction={() =>
          onConfirm(
            preview.rows.filter(isKept),
            preview.rows.filter((row) => !isKept(row)),
          )
        }
        note={describeDuration(preview.durationMs, leftOut.size > 0)}
      />
    </Stack>
  )
}

interface RowProps {
  row: PreviewRow
  hasTimes: boolean
  isKept: boolean
  onToggle: () => void
}

function Row({ row, hasTimes, isKept, onToggle }: RowProps) {
  const { name, differences, skip, note, startAt, revertAt, isFirstStage } = row
  return (
    <Table.Tr>
      <Table.Td>
        <Checkbox
          size="xs"
          aria-label={name}
          disabled={skip !== null}
          checked={isKept && !skip}
          onChange={onToggle}
        />
      </Table.Td>
      <Table.Td>
        {name}{' '}
        {isFirstStage && (
          <Badge size="xs" variant="default">
            First stage
          </Badge>
        )}
      </Table.Td>
      <Table.Td>
        {!skip && <Differences differences={differences} />}
        <Text size={skip ? 'sm' : 'xs'} c="dimmed">
          {skip ?? note}
        </Text>
      </Table.Td>
      {hasTimes && (
        <Table.Td fz="xs">
          {!skip && <div>Starts {startAt ? formatInstant(startAt) : 'now'}</div>}
          {!skip && revertAt && <div>Put back {formatInstant(revertAt)}</div>}
        </Table.Td>
      )}
    </Table.Tr>
  )
}
