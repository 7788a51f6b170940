import { Alert, Button, Group, SimpleGrid, Text } from '@mantine/core'
import { useLocation, useParams } from 'wouter'
import type { Postback } from '../../../shared/contract/postbacks.ts'
import { useAccount } from '../../app/accounts.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { confirmDestructive } from '../../components/confirm.tsx'
import { Facts } from '../../components/Facts.tsx'
import { formatInstant } from '../../components/format.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { Section } from '../../components/Section.tsx'
import { formatReward, moneyOrNone } from './figures.ts'
import { PostbackStatus, signedReward } from './postback-columns.tsx'

export default function PostbackDetail() {
  const { accountId = '', id } = useParams()
  const read = useRead('postbacks.get', { accountId, id: Number(id) })
  return (
    <Page
      title={read.data?.transId ?? 'Postback'}
      parent={{ label: 'Postbacks', path: '/postbacks' }}
    >
      <Loaded read={read}>
        {({ related, ...postback }) => (
          <>
            {postback.state === 'held' && <Review postback={postback} related={related} />}
            <SimpleGrid cols={{ base: 1, md: 2 }}>
              <Details title={`This ${postback.kind}`} postback={postback} />
              {related.map((each) => (
                <Details key={each.id} title={`Related ${each.kind}`} postback={each} />
              ))}
            </SimpleGrid>
          </>
        )}
      </Loaded>
    </Page>
  )
}

function Details({ title, postback }: { title: string; postback: Postback }) {
  const { accountId, subId } = postback
  const balance = useRead('postbacks.balance', { accountId, subId }).data
  const site = useAccount(accountId)
  return (
    <Section title={title} aside={<PostbackStatus state={postback.state} />}>
      <Facts
        rows={{
          Received: formatInstant(postback.at),
          Site: site?.label,
          User: subId,
          Transaction: postback.transId,
          Reward: signedReward(postback),
          Payout: moneyOrNone(postback.payout),
          'User’s balance': balance && formatReward(balance.reward),
          Offer: postback.offerName,
          'Offer id': postback.offerId,
          Event: postback.eventName,
          Country: postback.country,
        }}
      />
    </Section>
  )
}

const movement = (postback: Postback) => `${signedReward(postback)} for ${postback.subId}`

function Review({ postback, related }: { postback: Postback; related: Postback[] }) {
  const [, navigate] = useLocation()
  const review = useCommand('postbacks.review', { onSuccess: () => navigate('/postbacks/review') })
  const { accountId, id, kind } = postback
  const rivals = related.filter((each) => each.kind === kind && each.state === 'applied')
  const inPlaceOf = rivals.length > 0 ? `, in place of ${rivals.map(movement).join(' and ')}` : ''
  const decide = (decision: 'apply' | 'discard', action: string, consequence: string) => () =>
    confirmDestructive({
      title: `${action} this ${kind}?`,
      consequence,
      action,
      onConfirm: () => review.mutate({ accountId, id, decision }),
    })

  return (
    <Alert color="yellow" title="Held for review" style={{ flex: 'none' }}>
      <Text size="sm">
        {postback.reason} Apply it only if AdswedMedia’s dashboard shows this version.
      </Text>
      <Group gap="xs" mt="sm">
        <Button
          variant="default"
          disabled={review.isPending}
          onClick={decide(
            'discard',
            'Discard',
            'No balance changes. It stays on record, and cannot be applied later.',
          )}
        >
          Discard
        </Button>
        <Button
          variant="default"
          disabled={review.isPending}
          onClick={decide('apply', 'Apply', `It counts as ${movement(postback)}${inPlaceOf}.`)}
        >
          Apply
        </Button>
      </Group>
    </Alert>
  )
}
