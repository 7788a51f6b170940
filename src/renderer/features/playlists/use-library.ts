import { useMemo } from 'react'
import { MAX_PAGE } from '../../../shared/contract/common.ts'
import type { Creative } from '../../../shared/contract/creatives.ts'
import type { PlaylistItem } from '../../../shared/contract/playlists.ts'
import { useAccount } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { subjectOf } from './draft.ts'

/** What an account's items can refer to. */
export interface Library {
  /** Absent where the account may not see creatives. */
  creatives: Creative[] | undefined
  /** VERSE cannot list assets or templates, so these are the ones its playlists already use. */
  used: Partial<Record<PlaylistItem['type'], string[]>>
}

export function useLibrary(accountId: string): Library {
  const all = { accountId, limit: MAX_PAGE }
  const maySee = useAccount(accountId)?.surfaces.includes('creatives')
  const creatives = useRead('creatives.list', maySee ? all : null).data?.rows
  const playlists = useRead('playlists.list', all).data?.rows

  return useMemo(() => {
    const items = playlists?.flatMap((playlist) => playlist.items) ?? []
    const byType = Map.groupBy(items, (item) => item.type)
    const used = [...byType].map(
      ([type, each]) => [type, [...new Set(each.map(subjectOf))].toSorted()] as const,
    )
    return { creatives: maySee ? (creatives ?? []) : undefined, used: Object.fromEntries(used) }
  }, [maySee, creatives, playlists])
}

export function titleOf(item: PlaylistItem, { creatives }: Library): string {
  if (item.type === 'ad_slot') return 'Ads'
  const subject = subjectOf(item)
  const creative =
    item.type === 'creative' ? creatives?.find(({ id }) => id === subject) : undefined
  return creative?.name ?? (subject || 'Not chosen yet')
}
