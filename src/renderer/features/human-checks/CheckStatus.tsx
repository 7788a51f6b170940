import { Progress } from '@mantine/core'
import type { HumanCheck } from '../../../shared/contract/human-checks.ts'
import { acceptedOf } from '../../../shared/human-checks.ts'
import { sentenceCase } from '../../components/format.ts'
import { Status, type Tone } from '../../components/Status.tsx'

export const statuses = new Map<string, { label: string; tone: Tone }>([
  ['open', { label: 'Open', tone: 'busy' }],
  ['in_progress', { label: 'In progress', tone: 'busy' }],
  ['completed', { label: 'Completed', tone: 'good' }],
  ['expired', { label: 'Expired', tone: 'quiet' }],
  ['rejected_tos', { label: 'Rejected', tone: 'bad' }],
])

export function CheckStatus({ status }: { status: string }) {
  const { label, tone } = statuses.get(status) ?? { label: sentenceCase(status), tone: 'quiet' }
  return <Status tone={tone}>{label}</Status>
}

export function CheckProgress({ check }: { check: HumanCheck }) {
  const share = acceptedOf(check) / check.quantity
  return (
    <Progress
      aria-label="Share answered"
      size="sm"
      flex={1}
      color={share >= 1 ? 'teal' : undefined}
      value={Math.min(100, 100 * share)}
    />
  )
}
