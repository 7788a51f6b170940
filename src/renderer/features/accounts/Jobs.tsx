import { Card, Table, Text } from '@mantine/core'
import type { SyncState } from '../../../shared/contract/accounts.ts'
import { Ago } from '../../components/Ago.tsx'
import { sentenceCase } from '../../components/format.ts'
import { Status } from '../../components/Status.tsx'
import { standing } from './job-standing.ts'

/** An error that several jobs share is spelt out once, at the first. */
function notesOn(job: SyncState, jobs: SyncState[]): string[] {
  const { error, skipped, gaps } = job
  if (!error) return [...gaps, ...skipped]
  return jobs.find((each) => each.error?.message === error.message) === job ? [error.message] : []
}

/** How each of an account's polling jobs is doing. */
export function Jobs({ jobs }: { jobs: SyncState[] }) {
  if (jobs.length === 0) return null
  return (
    <Card.Section
      mt="md"
      mb="-md"
      style={{ borderTop: '1px solid var(--mantine-color-default-border)' }}
    >
      <Table aria-label="Sync" horizontalSpacing="md" layout="fixed">
        <Table.Tbody>
          {jobs.map((job) => {
            const [tone, word] = standing(job)
            const notes = notesOn(job, jobs)
            return (
              <Table.Tr key={job.job} style={{ verticalAlign: 'baseline' }}>
                <Table.Th scope="row" w={160} fw={500}>
                  {sentenceCase(job.job)}
                </Table.Th>
                <Table.Td>
                  <Status tone={tone}>{word}</Status>
                  {notes.map((note, index) => (
                    <Text key={index} size="xs" c="dimmed" style={{ overflowWrap: 'anywhere' }}>
                      {note}
                    </Text>
                  ))}
                </Table.Td>
                <Table.Td w={170} ta="right" c="dimmed">
                  {job.syncedAt ? (
                    <>
                      Updated <Ago at={job.syncedAt} />
                    </>
                  ) : (
                    'Not synced yet'
                  )}
                </Table.Td>
              </Table.Tr>
            )
          })}
        </Table.Tbody>
      </Table>
    </Card.Section>
  )
}
