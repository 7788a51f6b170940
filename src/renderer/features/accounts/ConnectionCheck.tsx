import { Anchor, Button, Code, CopyButton, Group, Modal, Stack, Table, Text } from '@mantine/core'
import { IconCheck, IconCopy } from '@tabler/icons-react'
import { useState } from 'react'
import { countVerdicts, isBroken, verdictWords } from '../../../shared/connection-check.ts'
import { type Account, serviceNames } from '../../../shared/contract/accounts.ts'
import type {
  Assumption,
  ConnectionCheck as Check,
} from '../../../shared/contract/connection-check.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { Ago } from '../../components/Ago.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { capitalise } from '../../components/format.ts'
import { Loading } from '../../components/Loaded.tsx'
import { Status, type Tone } from '../../components/Status.tsx'

const TONES: Record<Assumption['verdict'], Tone> = {
  broken: 'warning',
  held: 'good',
  not_seen: 'quiet',
}
const ORDER = Object.keys(verdictWords)

/** How an account's last connection check went, and the way to see it or run another. */
export function ConnectionCheck({ account }: { account: Account }) {
  const { id } = account
  const check = useRead('accounts.connectionCheck', { id }).data?.check
  const run = useCommand('accounts.checkConnection', { onError: () => {} })
  const [isOpen, setOpen] = useState(false)
  const checkNow = () => {
    setOpen(true)
    run.mutate({ id })
  }

  return (
    <Group gap="md" style={{ rowGap: 0 }}>
      {check && (
        <>
          <Status tone={check.assumptions.some(isBroken) ? 'warning' : 'good'}>
            {countVerdicts(check.assumptions)}
          </Status>
          <Anchor component="button" inherit onClick={() => setOpen(true)}>
            Details
          </Anchor>
        </>
      )}
      <Anchor component="button" inherit onClick={checkNow}>
        Check this connection
      </Anchor>
      <Modal
        opened={isOpen}
        onClose={() => setOpen(false)}
        title={`Connection check of ${account.label}`}
        size="xl"
      >
        <Stack gap="sm">
          <Text size="sm" c="dimmed">
            What Placard assumes of {serviceNames[account.service]}, where its documentation is
            silent. The check only reads.
          </Text>
          <ErrorAlert error={run.error} />
          {check ? (
            <Results check={check} isRunning={run.isPending} onRun={checkNow} />
          ) : (
            run.isPending && <Loading />
          )}
        </Stack>
      </Modal>
    </Group>
  )
}

function Results({
  check,
  isRunning,
  onRun,
}: {
  check: Check
  isRunning: boolean
  onRun: () => void
}) {
  const [showsReport, setShowsReport] = useState(false)
  const assumptions = check.assumptions.toSorted(
    (a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict),
  )
  return (
    <>
      <Group gap="xs">
        <Text size="sm" mr="auto">
          {countVerdicts(assumptions)}. Checked <Ago at={check.checkedAt} />.
        </Text>
        <Button size="xs" variant="default" onClick={() => setShowsReport(!showsReport)}>
          {showsReport ? 'Show verdicts' : 'Show report'}
        </Button>
        <CopyButton value={check.report}>
          {({ copied, copy }) => (
            <Button
              size="xs"
              variant="default"
              leftSection={copied ? <IconCheck size={14} /> : <IconCopy size={14} />}
              onClick={copy}
            >
              {copied ? 'Copied' : 'Copy report'}
            </Button>
          )}
        </CopyButton>
        <Button size="xs" loading={isRunning} onClick={onRun}>
          Check again
        </Button>
      </Group>
      {showsReport ? (
        <>
          <Text size="sm" c="dimmed">
            The report has the names and types of fields, and none of your data or keys.
          </Text>
          <Code block style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
            {check.report}
          </Code>
        </>
      ) : (
        <Table aria-label="Assumptions" layout="fixed">
          <Table.Tbody>
            {assumptions.map(({ statement, verdict, detail }) => (
              <Table.Tr key={statement} style={{ verticalAlign: 'baseline' }}>
                <Table.Td w={110}>
                  <Status tone={TONES[verdict]}>{capitalise(verdictWords[verdict])}</Status>
                </Table.Td>
                <Table.Td>
                  {statement}
                  {detail && (
                    <Text size="xs" c="dimmed">
                      {detail}
                    </Text>
                  )}
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
    </>
  )
}
