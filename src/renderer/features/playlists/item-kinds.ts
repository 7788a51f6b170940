import {
  type Icon,
  IconAd2,
  IconHeartHandshake,
  IconMovie,
  IconPhoto,
  IconPuzzle,
  IconToolsKitchen2,
} from '@tabler/icons-react'
import type { PlaylistItem } from '../../../shared/contract/playlists.ts'

export const itemKinds: Record<PlaylistItem['type'], { label: string; icon: Icon; color: string }> =
  {
    ai_menu: { label: 'AI menu', icon: IconToolsKitchen2, color: 'accent' },
    image: { label: 'Image', icon: IconPhoto, color: 'teal' },
    creative: { label: 'Creative', icon: IconMovie, color: 'blue' },
    sponsorship: { label: 'Sponsorship', icon: IconHeartHandshake, color: 'grape' },
    ad_slot: { label: 'Ad slot', icon: IconAd2, color: 'orange' },
    other: { label: 'Other', icon: IconPuzzle, color: 'gray' },
  }

/** A kind's colours as variables, for the style sheet. */
export function tintOf({ type }: Pick<PlaylistItem, 'type'>) {
  const color = `--mantine-color-${itemKinds[type].color}`
  return {
    '--tint': `var(${color}-light)`,
    '--ink': `var(${color}-light-color)`,
    '--solid': `var(${color}-5)`,
  }
}
