import { DAY, HOUR, isoTime } from '../../common/clock.ts'
import { cycle } from '../../common/random.ts'
import type { Creative } from '../creatives.ts'
import type { Playlist } from '../playlists.ts'
import type { World } from '../request.ts'
import type { Workspace } from '../workspace.ts'

const CREATIVES: [string, Creative['orientation'], seconds: number, Creative['status']][] = [
  ['Flat white pour 9x16', 'portrait', 8, 'ready'],
  ['Flat white pour 16x9', 'landscape', 8, 'ready'],
  ['Lunch deal carousel', 'landscape', 12, 'ready'],
  ['First month free', 'portrait', 10, 'ready'],
  ['Loyalty app QR', 'portrait', 6, 'ready'],
  ['Quiz night teaser', 'landscape', 15, 'ready'],
  ['Gift card still', 'landscape', 6, 'ready'],
  ['Brunch menu rough cut', 'portrait', 10, 'draft'],
  ['Two-for-one cocktails', 'landscape', 8, 'rejected'],
]

export function seedCreatives({ random }: World, { creatives }: Workspace): void {
  for (const [name, orientation, seconds, status] of CREATIVES) {
    creatives.add({ id: random.id('cre'), name, status, orientation, duration_ms: seconds * 1000 })
  }
}

type Item = Playlist['items'][number]

const menu = (template: string, seconds: number): Item => ({
  type: 'ai_menu',
  template,
  duration_ms: seconds * 1000,
})
const ads = (weight: number): Item => ({ type: 'ad_slot', weight })

export function seedPlaylists({ clock, random }: World, { creatives, playlists }: Workspace): void {
  const asset = (type: 'image' | 'sponsorship', seconds: number): Item => ({
    type,
    asset_id: random.id('ast'),
    duration_ms: seconds * 1000,
  })
  const creative = (index: number): Item => {
    const { id, duration_ms } = cycle(creatives.all(), index)
    return { type: 'creative', creative_id: id, duration_ms }
  }
  const loops: Record<string, Item[]> = {
    'Breakfast service': [menu('breakfast-board', 15), creative(1), ads(1), asset('image', 6)],
    'Lunch service': [
      menu('lunch-grid', 12),
      asset('image', 5),
      ads(1),
      creative(2),
      asset('sponsorship', 5),
      ads(0.5),
    ],
    'Evening bar': [menu('drinks-list', 20), ads(1), creative(5), asset('sponsorship', 8)],
    'Gym floor': [asset('image', 10), creative(3), ads(2), menu('smoothie-bar', 10), ads(1)],
    'Window display': [asset('image', 8), creative(4), creative(6)],
  }
  for (const [name, items] of Object.entries(loops)) {
    const updatedAt = clock.now() - random.between(3 * HOUR, 40 * DAY)
    playlists.add({ id: random.id('pls'), name, items, updated_at: isoTime(updatedAt) })
  }
}
