import { Group, Text } from '@mantine/core'
import type { NodeReport } from '../../../shared/contract/networks.ts'
import { plural } from '../../../shared/plural.ts'
import { describeWait } from '../../../shared/time.ts'
import { formatInstant } from '../../components/format.ts'
import { Status, type Tone } from '../../components/Status.tsx'

const STATUSES: Record<NodeReport['status'], { label: string; tone: Tone }> = {
  current: { label: 'Working', tone: 'good' },
  behind: { label: 'Behind', tone: 'warning' },
  stopped: { label: 'Stopped', tone: 'bad' },
  unusable: { label: 'Not usable', tone: 'bad' },
}

function sentencesOf({ status, problem, head, lag, unserved }: NodeReport): string[] {
  if (!head || !lag) return [problem ?? '']
  const time = lag.ms ? ` (${describeWait(lag.ms)})` : ''
  const behind = lag.blocks > 0 ? `${plural(lag.blocks, 'block')} behind${time}` : 'No lag'
  const isOld = status === 'stopped' && !problem && head.at
  return [
    `${behind}.`,
    isOld
      ? `Its newest block is from ${formatInstant(isOld)}, unless this computer’s clock is wrong.`
      : '',
    unserved.length > 0 ? `It does not serve ${unserved.join(' or ')}.` : '',
  ]
}

/** One RPC URL's host, and what its last check found. */
export function RpcHost({ host, report }: { host: string; report: NodeReport | undefined }) {
  const status = report && STATUSES[report.status]
  return (
    <div>
      <Group gap="sm">
        {host}
        {status && <Status tone={status.tone}>{status.label}</Status>}
      </Group>
      <Text size="xs" c="dimmed">
        {report && sentencesOf(report).join(' ')}
      </Text>
    </div>
  )
}
