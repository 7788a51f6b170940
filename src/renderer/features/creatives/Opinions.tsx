import { Anchor, Blockquote, Group, Stack, Text } from '@mantine/core'
import { acceptedOf } from '../../../shared/human-checks.ts'
import { Link } from 'wouter'
import type { Ref } from '../../../shared/contract/common.ts'
import type { HumanCheck } from '../../../shared/contract/human-checks.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useRead } from '../../app/data.ts'
import { CheckStatus } from '../human-checks/CheckStatus.tsx'

export const subjectOf = ({ accountId, id }: Ref) => ({ kind: 'creative', accountId, id })

/** The human checks about a creative, newest first. */
export function useChecks(creative: Ref): HumanCheck[] {
  return useRead('humanChecks.list', { subject: subjectOf(creative) }).data?.rows ?? []
}

/** A check's question and its first answers. The link leads to the rest. */
export function Opinions({ check, most }: { check: HumanCheck; most: number }) {
  const answers = useRead('humanChecks.get', { id: check.id, limit: 100 }).data?.answers ?? []
  return (
    <Stack gap={6}>
      <Group wrap="nowrap" gap="sm">
        <Anchor component={Link} href={pathTo('human-checks', check)} size="sm" mr="auto">
          {check.question}
        </Anchor>
        <Text size="sm" c="dimmed" flex="none">
          {acceptedOf(check)} of {check.quantity} answered
        </Text>
        <CheckStatus status={check.status} />
      </Group>
      {answers
        .filter(({ text }) => text)
        .slice(0, most)
        .map(({ id, text }) => (
          <Blockquote key={id} color="gray" py={6} px="sm">
            <Text size="sm" lineClamp={4} style={{ overflowWrap: 'anywhere' }}>
              {text}
            </Text>
          </Blockquote>
        ))}
    </Stack>
  )
}
