import { Box, Text } from '@mantine/core'
import { formatMoney } from '../../../shared/money.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useAccounts, useChosenClient } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import type { Subject } from '../../app/service.ts'
import { Amounts } from '../../components/Amounts.tsx'
import { formatCount } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Stat } from '../../components/Stat.tsx'
import { PacingBar } from './PacingBar.tsx'
import { Panel, PanelEmpty, PanelRow } from '../overview/Panel.tsx'

function CampaignFigures() {
  const accountId = useChosenClient('campaigns')?.id
  const summary = useRead('campaigns.summary', { accountId }).data
  if (!summary || Object.keys(summary.statuses).length === 0) return null
  const { statuses, liveBudget, liveSpent } = summary
  const count = (status: string) => formatCount(statuses[status] ?? 0)
  return (
    <>
      <Stat
        label="Live campaigns"
        hint={`${count('scheduled')} scheduled, ${count('pending_review')} in review`}
      >
        {count('live')}
      </Stat>
      {liveBudget.length > 0 && (
        <Stat label="Live spend" hint={`of ${liveBudget.map(formatMoney).join(' and ')}`}>
          <Amounts amounts={liveSpent} />
        </Stat>
      )}
    </>
  )
}

/** The live campaigns with the largest budgets. */
function LivePacing() {
  const accounts = useAccounts('campaigns')
  const accountId = useChosenClient('campaigns')?.id
  // Two clients may give their campaigns the same name.
  const ownerOf = (id: string) =>
    !accountId && accounts.length > 1 && accounts.find((each) => each.id === id)?.label
  const read = useRead('campaigns.list', {
    accountId,
    status: 'live',
    sort: 'budget',
    descending: true,
    limit: 7,
  })
  return (
    <Panel title="Live campaign pacing" more={{ label: 'All campaigns', path: '/campaigns' }}>
      <Loaded read={read}>
        {({ rows }) =>
          rows.length === 0 ? (
            <PanelEmpty topic="campaigns">
              No campaign is live. Start one from Campaigns.
            </PanelEmpty>
          ) : (
            rows.map((campaign) => (
              <PanelRow key={campaign.accountId + campaign.id} path={pathTo('campaigns', campaign)}>
                <Text size="sm" truncate flex={1}>
                  {campaign.name}
                  <Text span inherit c="dimmed" ml={8}>
                    {ownerOf(campaign.accountId)}
                  </Text>
                </Text>
                <Box w="50%">
                  <PacingBar campaign={campaign} />
                </Box>
              </PanelRow>
            ))
          )
        }
      </Loaded>
    </Panel>
  )
}

export const subject: Subject = {
  surface: 'campaigns',
  Figures: CampaignFigures,
  Picture: LivePacing,
}
