import type { Postback, PostbackState } from '../../../shared/contract/postbacks.ts'
import { pathTo } from '../../../shared/paths.ts'
import type { Column } from '../../components/DataTable.tsx'
import { formatInstant, sentenceCase } from '../../components/format.ts'
import { ServiceStatus, type Tone } from '../../components/Status.tsx'
import { formatReward, moneyOrNone, NONE } from './figures.ts'

const tones: Record<PostbackState, Tone> = {
  applied: 'good',
  held: 'warning',
  discarded: 'quiet',
  replaced: 'quiet',
  test: 'busy',
}

export const PostbackStatus = ({ state }: { state: PostbackState }) => (
  <ServiceStatus status={state} tones={tones} />
)

export const postbackPath = ({ accountId, id }: Postback) =>
  pathTo('postbacks', { accountId, id: String(id) })

export const signedReward = ({ kind, reward }: Postback) =>
  `${kind === 'credit' ? '+' : '−'}${formatReward(reward)}`

export const postbackColumns = {
  at: { title: 'Received', width: 165, cell: ({ at }) => formatInstant(at) },
  user: { title: 'User', width: 130, cell: ({ subId }) => subId },
  offer: { title: 'Offer', cell: ({ offerName, offerId }) => offerName ?? offerId ?? NONE },
  reason: { title: 'Why it is held', cell: ({ reason }) => reason },
  kind: { title: 'Kind', width: 110, cell: ({ kind }) => sentenceCase(kind) },
  state: { title: 'State', width: 110, cell: ({ state }) => <PostbackStatus state={state} /> },
  reward: { title: 'Reward', width: 100, figure: true, cell: signedReward },
  payout: { title: 'Payout', width: 90, figure: true, cell: ({ payout }) => moneyOrNone(payout) },
} satisfies Record<string, Column<Postback, never>>
