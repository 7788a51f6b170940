import { useMemo } from 'react'
import { MAX_PAGE } from '../../../shared/contract/common.ts'
import type { Creative } from '../../../shared/contract/creatives.ts'
import type { Image } from '../../../shared/contract/library.ts'
import type { PlaylistItem } from '../../../shared/contract/playlists.ts'
import { useAccount } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { subjectOf } from './draft.ts'

/** What an account's items can refer to. */
export interface Library {
  accountId: string
  /** The images that were given a name or a thumbnail, by id. */
  images: ReadonlyMap<string, Image>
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
  const images = useRead('images.list', { accountId }).data?.images

  return useMemo(() => {
    const items = playlists?.flatMap((playlist) => playlist.items) ?? []
    const byType = Map.groupBy(items, (item) => item.type)
    const used = [...byType].map(
      ([type, each]) => [type, [...new Set(each.map(subjectOf))].toSorted()] as const,
    )
    return {
      accountId,
      images: new Map(images?.map((image) => [image.id, image])),
      creatives: maySee ? (creatives ?? []) : undefined,
      used: Object.fromEntries(used),
    }
  }, [accountId, images, maySee, creatives, playlists])
}

export function titleOf(item: PlaylistItem, { creatives, images }: Library): string {
  if (item.type === 'ad_slot') return 'Ads'
  const subject = subjectOf(item)
  const creative =
    item.type === 'creative' ? creatives?.find(({ id }) => id === subject) : undefined
  return creative?.name ?? images.get(subject)?.name ?? (subject || 'Not chosen yet')
}
