import type { ComponentType } from 'react'
import type { Topic } from '../../../shared/contract/topics.ts'
import { useAccounts } from '../../app/accounts.ts'
import { Freshness } from '../../components/Freshness.tsx'
import { Page } from '../../components/Page.tsx'
import { StagingNotice } from '../../components/StagingNotice.tsx'
import { useWatch } from '../../components/use-sync.ts'
import { Attention } from './Attention.tsx'
import { BannerFigures, LatestBanners } from './banners.tsx'
import { CampaignFigures, LivePacing } from './campaigns.tsx'
import { LatestChecks } from './human-checks.tsx'
import { LatestRounds, OreFigures } from './ore.tsx'
import { ThisMonth } from './ledger.tsx'
import { OfferwallFigures, OfferwallRevenue } from './offerwall.tsx'
import classes from './Overview.module.css'
import { PayoutFigures, RecentEarnings } from './payouts.tsx'
import { FleetFigures, FleetHealth } from './screens.tsx'

interface Subject {
  surface: Topic
  Figures?: ComponentType
  Picture: ComponentType
  /** Its service allows so few reads that this page leaves them to its own view. */
  rationed?: boolean
}

/** What each surface adds to the page, when some account has it. */
const subjects: Subject[] = [
  { surface: 'screens', Figures: FleetFigures, Picture: FleetHealth },
  { surface: 'campaigns', Figures: CampaignFigures, Picture: LivePacing },
  { surface: 'payouts', Figures: PayoutFigures, Picture: RecentEarnings },
  { surface: 'offerwall', Figures: OfferwallFigures, Picture: OfferwallRevenue },
  { surface: 'banners', Figures: BannerFigures, Picture: LatestBanners, rationed: true },
  { surface: 'humanChecks', Picture: LatestChecks },
  { surface: 'ore', Figures: OreFigures, Picture: LatestRounds, rationed: true },
]

export default function Overview() {
  const accounts = useAccounts()
  const surfaces = accounts.flatMap((account) => account.surfaces)
  const shown = subjects.filter(({ surface }) => surfaces.includes(surface))
  const quick = shown.filter(({ rationed }) => !rationed)
  // Kept from `Page`, whose warnings about syncing would repeat those under "Needs attention".
  const topics = (quick.length > 0 ? quick : shown).map(({ surface }) => surface)
  useWatch(topics)

  return (
    <Page title="Overview" actions={<Freshness topics={topics} />}>
      <StagingNotice accounts={accounts} />
      <div className={classes.figures}>
        {shown.map(({ surface, Figures }) => Figures && <Figures key={surface} />)}
      </div>
      <Attention />
      <div className={classes.pictures}>
        <ThisMonth />
        {shown.map(({ surface, Picture }) => (
          <Picture key={surface} />
        ))}
      </div>
    </Page>
  )
}
