import { Text } from '@mantine/core'
import type { Campaign } from '../../../shared/contract/campaigns.ts'
import { pacingOf } from '../../../shared/pacing.ts'
import { formatPercent } from '../../components/format.ts'
import { Section } from '../../components/Section.tsx'
import { useNow } from '../../components/use-now.ts'
import { PacingBar } from './PacingBar.tsx'

const advice = {
  ahead: 'At this rate the budget runs out before the last day.',
  behind: 'At this rate budget will be left over. Wider targets would spend it faster.',
  on_pace: '',
}

export function PacingSection({ campaign }: { campaign: Campaign }) {
  const { spent, elapsed, pace } = pacingOf(campaign, useNow())
  return (
    <Section title="Pacing">
      <PacingBar campaign={campaign} />
      <Text size="sm" c="dimmed" mt="xs">
        {formatPercent(spent)} of the budget is spent, and {formatPercent(elapsed)} of the schedule
        has passed. {pace && advice[pace]}
      </Text>
    </Section>
  )
}
