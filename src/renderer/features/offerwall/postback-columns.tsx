import type { Postback, PostbackState } from '../../../shared/contract/postbacks.ts'
import { pathTo } from '../../../shared/paths.ts'
import type { Column } from '../../components/DataTable.tsx'
import { formatInstant, NONE } from '../../components/format.ts'
import { ServiceStatus, Status, type Tone } from '../../components/Status.tsx'
import { TwoLines } from '../../components/TwoLines.tsx'
import { signedPayout, signedReward } from './figures.ts'

const tones: Record<Exclude<PostbackState, 'applied'>, Tone> = {
  held: 'warning',
  discarded: 'quiet',
  replaced: 'quiet',
  test: 'busy',
  unmatched: 'quiet',
}

/** One that counts is called by what it did. */
export function PostbackStatus({ kind, state }: Postback) {
  if (state !== 'applied') return <ServiceStatus status={state} tones={tones} />
  return kind === 'credit' ? (
    <Status tone="good">Credited</Status>
  ) : (
    <Status tone="bad">Charged back</Status>
  )
}

export const postbackPath = ({ accountId, id }: Postback) =>
  pathTo('postbacks', { accountId, id: String(id) })

export const userPath = ({ accountId, subId }: Pick<Postback, 'accountId' | 'subId'>) =>
  pathTo('postbacks/balances', { accountId, id: subId })

export const postbackColumns = {
  at: { title: 'Received', width: 156, cell: ({ at }) => formatInstant(at) },
  user: { title: 'User', width: 120, cell: ({ subId }) => <span title={subId}>{subId}</span> },
  offer: {
    title: 'Offer',
    cell: ({ offerName, offerId }) => <TwoLines>{offerName ?? offerId ?? NONE}</TwoLines>,
  },
  transaction: { title: 'Transaction', wideOnly: true, width: 150, cell: ({ transId }) => transId },
  reason: { title: 'Why it is held', cell: ({ reason }) => <TwoLines>{reason}</TwoLines> },
  state: { title: 'Status', width: 130, cell: (postback) => <PostbackStatus {...postback} /> },
  reward: { title: 'Reward', width: 90, figure: true, cell: signedReward },
  payout: { title: 'Payout', width: 90, figure: true, cell: signedPayout },
} satisfies Record<string, Column<Postback>>
