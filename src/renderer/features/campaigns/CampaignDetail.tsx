import { Alert, SimpleGrid } from '@mantine/core'
import { useLocation } from 'wouter'
import type { Output } from '../../../shared/contract/methods.ts'
import { formatMoney, subtract } from '../../../shared/money.ts'
import { useAccount } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { useRouteRef } from '../../app/use-route-ref.ts'
import { ReadOnlyNotice, StagingBadge } from '../../components/AccountMarks.tsx'
import { formatCount, formatPercent, NONE } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { Split } from '../../components/Split.tsx'
import { Stat } from '../../components/Stat.tsx'
import { Rotation } from '../creatives/Rotation.tsx'
import { CampaignCap } from '../guards/GuardLinks.tsx'
import { CampaignActions } from './CampaignActions.tsx'
import { CampaignStatus } from './CampaignStatus.tsx'
import { DeliverySection } from './DeliverySection.tsx'
import { PacingSection } from './PacingSection.tsx'
import { campaignList } from './route.ts'
import { Terms } from './Terms.tsx'
import { useRefresh } from './use-refresh.ts'

const REVIEW_NOTES = new Map([
  ['pending_review', 'VERSE is reviewing this campaign. Once approved, it runs on its schedule.'],
  ['rejected', 'VERSE rejected this campaign, so it will not run. Edit it, or make a copy.'],
])

export default function CampaignDetail() {
  const [, navigate] = useLocation()
  const ref = useRouteRef()
  const account = useAccount(ref.accountId)
  const read = useRead('campaigns.get', ref)
  const refresh = useRefresh(ref)
  const shown = read.error ? undefined : read.data

  return (
    <Page
      title={shown?.name ?? 'Campaign'}
      parent={campaignList}
      topics={['campaigns']}
      badge={
        <>
          {shown && <CampaignStatus status={shown.status} />}
          <StagingBadge account={account} />
        </>
      }
      actions={
        shown && (
          <CampaignActions
            campaign={shown}
            withButtons
            onDeleted={() => navigate(campaignList.path, { replace: true })}
          />
        )
      }
    >
      <ReadOnlyNotice accounts={account ? [account] : []} things="campaigns" />
      <Loaded read={read}>
        {(campaign) => (
          <>
            {REVIEW_NOTES.has(campaign.status) && (
              <Alert color="gray" role="note">
                {REVIEW_NOTES.get(campaign.status)}
              </Alert>
            )}
            <Headlines {...campaign} />
            <Split
              aside={
                <>
                  <Terms campaign={campaign} />
                  <CampaignCap campaign={campaign} />
                </>
              }
            >
              {!campaign.spentUnknown && <PacingSection campaign={campaign} />}
              <DeliverySection campaign={campaign} refresh={refresh} />
              <Rotation key={campaign.id} campaign={campaign} />
            </Split>
          </>
        )}
      </Loaded>
    </Page>
  )
}

function Headlines({ budget, spent, spentUnknown, delivery }: Output<'campaigns.get'>) {
  const scanRate = delivery?.impressions ? delivery.scans / delivery.impressions : null
  return (
    <SimpleGrid cols={4}>
      <Stat label="Spent" hint={`of ${formatMoney(budget)}`}>
        {spentUnknown ? NONE : formatMoney(spent)}
      </Stat>
      <Stat label="Unspent">
        {budget.currency === spent.currency && !spentUnknown
          ? formatMoney(subtract(budget, spent))
          : NONE}
      </Stat>
      <Stat label="Impressions">{delivery ? formatCount(delivery.impressions) : NONE}</Stat>
      <Stat
        label="Scans"
        hint={scanRate !== null && `${formatPercent(scanRate, 2)} of impressions`}
      >
        {delivery ? formatCount(delivery.scans) : NONE}
      </Stat>
    </SimpleGrid>
  )
}
