import type { ReactNode } from 'react'
import type { Campaign } from '../../../shared/contract/campaigns.ts'
import { describeDaypart } from '../../../shared/daypart.ts'
import { formatMoney } from '../../../shared/money.ts'
import { useAccount } from '../../app/accounts.ts'
import { Facts } from '../../components/Facts.tsx'
import { formatDay, sentenceCase } from '../../components/format.ts'
import { Section } from '../../components/Section.tsx'
import { OrUnconfirmed } from '../../components/Unconfirmed.tsx'
import { useCreatives } from './CreativePicker.tsx'

type TermValues = NonNullable<Campaign['unconfirmed']>

/** What is not known yet, because only the list has been fetched, is left out. */
export function Terms({ campaign }: { campaign: Campaign }) {
  const { accountId, starts, ends, rate, otherTargets, unconfirmed = {} } = campaign
  const account = useAccount(accountId)
  const creatives = useCreatives(accountId)
  const nameOf = (id: string) => creatives?.get(id)?.name ?? id
  const inWords = ({ category, targets, creativeIds }: TermValues) => ({
    category,
    hours: targets && (targets.daypart ? describeDaypart(targets.daypart) : 'All day'),
    cities: targets && (targets.cities.map(sentenceCase).join(', ') || 'Every city'),
    venueTypes: targets && (targets.venueTypes.map(sentenceCase).join(', ') || 'Every type'),
    creatives: creativeIds?.map((id) => <div key={id}>{nameOf(id)}</div>),
  })
  const [shown, sent] = [inWords(campaign), inWords(unconfirmed)]
  const { name, status, budget, schedule, creativeWeights } = unconfirmed
  const weights = Object.entries(creativeWeights ?? {}).map(
    ([id, weight]) => `${nameOf(id)}: ${weight}`,
  )
  return (
    <Section title="Details">
      <Facts
        rows={{
          Account: account?.label,
          Name: fact(name),
          Status: fact(status && sentenceCase(status)),
          Budget: fact(budget && formatMoney(budget)),
          Category: fact(sent.category, shown.category),
          'First day': fact(schedule && formatDay(schedule.starts), starts && formatDay(starts)),
          'Last day': fact(schedule && formatDay(schedule.ends), ends && formatDay(ends)),
          Hours: fact(sent.hours, shown.hours),
          Cities: fact(sent.cities, shown.cities),
          'Venue types': fact(sent.venueTypes, shown.venueTypes),
          'Other targets': otherTargets && Object.keys(otherTargets).map(sentenceCase).join(', '),
          Creatives: fact(sent.creatives, shown.creatives),
          Weights: fact(creativeWeights && weights.join(', ')),
          Rate: rate && `${formatMoney(rate)} an impression`,
          'Campaign id': campaign.id,
        }}
      />
    </Section>
  )
}

function fact(sent: ReactNode, shown?: ReactNode) {
  return sent === undefined ? shown : <OrUnconfirmed sent={sent}>{shown}</OrUnconfirmed>
}
