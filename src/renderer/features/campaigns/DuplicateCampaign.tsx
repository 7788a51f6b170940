import type { Campaign } from '../../../shared/contract/campaigns.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useNow } from '../../components/use-now.ts'
import { CreateForm } from './CreateForm.tsx'
import { copyOf } from './form-values.ts'
import { FreshCampaign } from './FreshCampaign.tsx'

const TITLE = 'Duplicate campaign'

function warningFor({ targets, otherTargets }: Campaign) {
  if (!targets)
    return 'VERSE did not say what the original targets. Set the targets, or the copy runs everywhere.'
  if (!otherTargets) return undefined
  return `The original has targets that Placard cannot copy (${Object.keys(otherTargets).join(', ')}). Set them on the copy in VERSE’s dashboard.`
}

export default function DuplicateCampaign() {
  const now = useNow()
  return (
    <FreshCampaign title={TITLE}>
      {(campaign) => (
        <CreateForm
          title={TITLE}
          subject={`${pathTo('campaigns', campaign)}/duplicate`}
          initialValues={copyOf(campaign, now)}
          warning={warningFor(campaign)}
        />
      )}
    </FreshCampaign>
  )
}
