import { Alert, Checkbox, Pagination, Stack, Table, Text } from '@mantine/core'
import { useState } from 'react'
import type { ImportPreview } from '../../../shared/contract/screen-import.ts'
import type { Input } from '../../../shared/contract/methods.ts'
import { plural } from '../../../shared/plural.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { ExportTable } from '../../components/ExportTable.tsx'
import { Section } from '../../components/Section.tsx'

const PAGE = 100

interface Props {
  fileName: string
  preview: ImportPreview
  /** Whether the file's values win its conflicts. */
  overwrites: boolean
  onOverwrite: (overwrites: boolean) => void
}

export function Preview({ fileName, preview, overwrites, onOverwrite }: Props) {
  const { conflicts, warnings, edits, problems, unchanged, ignoredColumns, encoding } = preview
  if (problems.length > 0) {
    const message = `${fileName} has ${plural(problems.length, 'problem')}, so nothing was changed. Correct the file and choose it again.`
    return (
      <Section title="Problems">
        <Stack gap="sm">
          <ErrorAlert error={{ message }} />
          <PagedTable
            name="import-problems"
            head={['Row', 'Cause']}
            rows={problems.map((each) => [each.row, each.message])}
          />
        </Stack>
      </Section>
    )
  }
  const rows = edits.flatMap(({ name, differences }) =>
    differences.map(({ field, from, to }) => [name, field, from, to]),
  )
  const conflicting = conflicts.flatMap(({ row, name, differences }) =>
    differences.map(({ field, from, to }) => [row, name, field, from, to]),
  )
  return (
    <>
      {conflicts.length > 0 && (
        <Section title="Conflicts">
          <Stack gap="sm">
            <Text size="sm">
              You edited {plural(conflicting.length, 'cell')} that someone, or a schedule, has also
              changed since the export.
            </Text>
            <PagedTable
              name="import-conflicts"
              head={['Row', 'Screen', 'Field', 'Now', 'In your file']}
              rows={conflicting}
            />
            <Checkbox
              label="Use the file’s values for these too"
              checked={overwrites}
              onChange={(event) => onOverwrite(event.currentTarget.checked)}
            />
          </Stack>
        </Section>
      )}
      <Section title="Preview">
        <Stack gap="sm">
          <div>
            <Text size="sm">
              {fileName} changes {edits.length > 0 ? plural(edits.length, 'screen') : 'nothing'}.
              {unchanged > 0 && ` It leaves ${plural(unchanged, 'screen')} unchanged.`}
            </Text>
            <Text size="xs" c="dimmed">
              Read as {encoding}.
              {ignoredColumns.length > 0 && ` Columns not used: ${ignoredColumns.join(', ')}.`}
            </Text>
          </div>
          {warnings.map((warning) => (
            <Alert key={warning} color="yellow" role="note">
              {warning}
            </Alert>
          ))}
          {rows.length > 0 && (
            <PagedTable
              name="import-preview"
              head={['Screen', 'Field', 'Now', 'After']}
              rows={rows}
            />
          )}
        </Stack>
      </Section>
    </>
  )
}

function PagedTable({ name, head, rows }: Input<'tables.export'>) {
  const [page, setPage] = useState(1)
  return (
    <>
      <Table fz="sm" data={{ head, body: rows.slice((page - 1) * PAGE, page * PAGE) }} />
      <Pagination
        size="sm"
        hideWithOnePage
        total={Math.ceil(rows.length / PAGE)}
        value={page}
        onChange={setPage}
      />
      <ExportTable name={name} head={head} rows={rows} />
    </>
  )
}
