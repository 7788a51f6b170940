import type { Campaign } from '../../shared/contract/campaigns.ts'
import type { Ref } from '../../shared/contract/common.ts'
import { rotationOf } from '../../shared/rotation.ts'
import type { ChangeRow } from '../changes/plan.ts'
import type { PlaylistDoc } from '../edits/docs.ts'
import { shows } from './playlists.ts'

export interface Swap {
  fromId: string
  to: Ref & { durationMs: number | null }
}

/** The new creative takes the old one's share of the rotation, on top of any that it has. */
export function replaceInCampaign(
  campaign: Pick<Campaign, 'id' | 'creativeIds' | 'creativeWeights'>,
  { fromId, to }: Swap,
): ChangeRow {
  const { id, creativeIds, creativeWeights } = campaign
  const rotation = rotationOf(campaign)
  const weights = new Map<string, number>()
  for (const each of rotation) {
    const key = each.id === fromId ? to.id : each.id
    weights.set(key, (weights.get(key) ?? 0) + each.weight)
  }
  const isWeighted = [...weights.values()].some((weight) => weight !== 1)
  return {
    kind: 'campaigns',
    accountId: to.accountId,
    id,
    after: {
      creativeIds: [...weights.keys()],
      ...(isWeighted && { creativeWeights: Object.fromEntries(weights) }),
    },
    onlyIf: { creativeIds, ...(isWeighted && { creativeWeights }) },
  }
}

/** Each item takes the new creative's length, as it does when one is chosen in the editor. */
export function replaceInPlaylist({ id, items }: PlaylistDoc, { fromId, to }: Swap): ChangeRow {
  const row = { kind: 'playlists', accountId: to.accountId, id } as const
  if (!items) {
    const skip =
      'VERSE does not show its items, so Placard cannot tell whether it holds the creative.'
    return { ...row, after: {}, skip }
  }
  const replaced = items.map((item) =>
    item.type === 'creative' && shows(item, fromId)
      ? { ...item, creativeId: to.id, durationMs: to.durationMs ?? item.durationMs }
      : item,
  )
  return { ...row, after: { items: replaced }, onlyIf: { items } }
}
