import { Alert, Checkbox, Pagination, Stack, Table, Text } from '@mantine/core'
import { useMemo, useState } from 'react'
import type { Input } from '../../../shared/contract/methods.ts'
import type { ImportedEdit, ImportPreview } from '../../../shared/contract/screen-import.ts'
import { plural } from '../../../shared/plural.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { ExportTable } from '../../components/ExportTable.tsx'
import { Section } from '../../components/Section.tsx'
import { ReviewChange } from '../changes/ReviewChange.tsx'
import { useStartJob } from '../changes/use-start-job.ts'
import { withConflicts } from './with-conflicts.ts'

const PAGE = 100

interface Props {
  fileName: string
  preview: ImportPreview
  onCancel: () => void
}

const keyOf = ({ accountId, id }: { accountId: string; id: string }) => `${accountId} ${id}`

const asRow = ({ accountId, id, name, differences }: ImportedEdit) => ({
  kind: 'screens' as const,
  accountId,
  id,
  name,
  differences,
  skip: null,
  note: null,
  startAt: null,
  revertAt: null,
  isFirstStage: false,
})

export function Preview({ fileName, preview, onCancel }: Props) {
  const { conflicts, warnings, problems, unchanged, ignoredColumns, encoding, durationMs } = preview
  const job = useStartJob('bulk.applyImport')
  const [overwrites, setOverwrites] = useState(false)
  const edits = useMemo(
    () => withConflicts(preview.edits, overwrites ? conflicts : []),
    [preview.edits, overwrites, conflicts],
  )
  if (problems.length > 0) return <Problems fileName={fileName} problems={problems} />

  function apply(keys: Set<string>) {
    const kept = edits.filter((edit) => keys.has(keyOf(edit)))
    job.mutate({
      fileName,
      edits: kept.map(({ accountId, id, change, onlyIf }) => ({ accountId, id, change, onlyIf })),
    })
  }

  return (
    <>
      {conflicts.length > 0 && (
        <Section title="Conflicts">
          <Stack gap="sm">
            <Text size="sm">
              You edited these cells, but someone or a schedule has also changed them since the
              export.
            </Text>
            <PagedTable
              name="import-conflicts"
              head={['Row', 'Screen', 'Field', 'Now', 'In your file']}
              rows={conflicts.flatMap(({ row, name, differences }) =>
                differences.map(({ field, from, to }) => [row, name, field, from, to]),
              )}
            />
            <Checkbox
              label="Use the file’s values for these too"
              checked={overwrites}
              onChange={(event) => setOverwrites(event.currentTarget.checked)}
            />
          </Stack>
        </Section>
      )}
      <Section
        title="Preview"
        aside={
          <ExportTable
            name="import-preview"
            head={['Screen', 'Field', 'Now', 'After']}
            rows={edits.flatMap(({ name, differences }) =>
              differences.map(({ field, from, to }) => [name, field, from, to]),
            )}
          />
        }
      >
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
          {edits.length > 0 && (
            <ReviewChange
              preview={{ rows: edits.map(asRow), durationMs }}
              action="Change"
              job={job}
              back="Cancel"
              onBack={onCancel}
              onConfirm={(kept) => apply(new Set(kept.map(keyOf)))}
            />
          )}
        </Stack>
      </Section>
    </>
  )
}

function Problems({ fileName, problems }: { fileName: string } & Pick<ImportPreview, 'problems'>) {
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
