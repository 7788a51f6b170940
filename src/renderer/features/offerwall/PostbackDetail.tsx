import { Anchor, Mark, SimpleGrid } from '@mantine/core'
import { Link, useParams } from 'wouter'
import type { Postback } from '../../../shared/contract/postbacks.ts'
import { useAccounts } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { Facts } from '../../components/Facts.tsx'
import { formatInstant, NONE } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { Section } from '../../components/Section.tsx'
import { formatReward, signedPayout, signedReward } from './figures.ts'
import { PostbackStatus, userPath } from './postback-columns.tsx'
import { Review } from './Review.tsx'

export default function PostbackDetail() {
  const { accountId = '', id } = useParams()
  const read = useRead('postbacks.get', { accountId, id: Number(id) })
  return (
    <Page
      narrow
      title={read.data?.transId ?? 'Postback'}
      parent={{ label: 'Postbacks', path: '/postbacks' }}
    >
      <Loaded read={read}>
        {({ related, ...postback }) => <Comparison postback={postback} related={related} />}
      </Loaded>
    </Page>
  )
}

function Comparison({ postback, related }: { postback: Postback; related: Postback[] }) {
  const isHeld = postback.state === 'held'
  const rivals = related.filter(({ kind, state }) => kind === postback.kind && state === 'applied')
  // With no rival, a held chargeback clashes with its own credit.
  const credit = related.find(({ kind, state }) => kind === 'credit' && state === 'applied')
  const opposite = rivals[0] ?? (credit && { ...credit, kind: postback.kind })
  return (
    <>
      {(isHeld || postback.state === 'unmatched') && <Review postback={postback} rivals={rivals} />}
      <SimpleGrid cols={related.length > 0 ? 2 : 1} flex="none">
        <Details
          title={`This ${postback.kind}`}
          postback={postback}
          unlike={isHeld ? opposite : undefined}
        />
        {[...new Set([...rivals, ...related])].map((each) => (
          <Details
            key={each.id}
            title={`Related ${each.kind}`}
            postback={each}
            unlike={isHeld && rivals.includes(each) ? postback : undefined}
          />
        ))}
      </SimpleGrid>
    </>
  )
}

const sentIn = (postback: Postback): Record<string, string | null> => ({
  User: postback.subId,
  Transaction: postback.transId,
  Reward: signedReward(postback),
  Payout: signedPayout(postback),
  Offer: postback.offerName,
  'Offer id': postback.offerId,
  Event: postback.eventName,
  Country: postback.country,
})

interface DetailsProps {
  title: string
  postback: Postback
  /** The one that it clashes with: the fields that differ are marked. */
  unlike: Postback | undefined
}

function Details({ title, postback, unlike }: DetailsProps) {
  const { accountId, subId } = postback
  const balance = useRead('postbacks.balance', { accountId, subId }).data
  const sites = useAccounts('postbacks')
  const other = sentIn(unlike ?? postback)
  const fields = Object.entries(sentIn(postback)).map(
    ([label, value]) =>
      [
        label,
        value === other[label] ? (
          value
        ) : (
          <Mark key={label} px={3}>
            {value ?? NONE}
          </Mark>
        ),
      ] as const,
  )
  return (
    <Section title={title} aside={<PostbackStatus {...postback} />}>
      <Facts
        rows={{
          Received: formatInstant(postback.at),
          Site: sites.length > 1 ? sites.find(({ id }) => id === accountId)?.label : null,
          ...Object.fromEntries(fields),
          'User’s balance': balance && (
            <Anchor component={Link} href={userPath(postback)} inherit>
              {formatReward(balance.reward)}, see history
            </Anchor>
          ),
        }}
      />
    </Section>
  )
}
