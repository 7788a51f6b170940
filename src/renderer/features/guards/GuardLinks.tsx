import { Anchor, Group, Text } from '@mantine/core'
import { Link } from 'wouter'
import type { Campaign } from '../../../shared/contract/campaigns.ts'
import { formatMoney } from '../../../shared/money.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useAccount } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { Section } from '../../components/Section.tsx'
import { CapStatus } from './CapStatus.tsx'

const linkTo = (href: string, words: string) => (
  <Anchor component={Link} href={href} size="sm">
    {words}
  </Anchor>
)

/** For a campaign's page. */
export function CampaignCap({ campaign: { accountId, id, status } }: { campaign: Campaign }) {
  const canSet = !useAccount(accountId)?.readOnly && status !== 'finished'
  const caps = useRead('guards.list', { accountId }).data?.caps
  const cap = caps?.find((each) => each.id === id)
  if (!caps || !(cap || canSet)) return null
  const form = pathTo('guards/campaign', { accountId, id })
  return (
    <Section
      title="Daily cap"
      aside={cap ? linkTo('/guards', 'Manage') : linkTo(form, 'Set a cap')}
    >
      {cap ? (
        <Group justify="space-between">
          <Text size="sm">{formatMoney(cap.cap)} a day</Text>
          <CapStatus cap={cap} />
        </Group>
      ) : (
        <Text size="sm" c="dimmed">
          None. A guard can hold it to an amount each day.
        </Text>
      )}
    </Section>
  )
}
