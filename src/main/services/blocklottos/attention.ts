import type { AttentionItem } from '../../../shared/contract/app.ts'
import type { Banner } from '../../../shared/contract/banners.ts'
import { pathTo } from '../../../shared/paths.ts'
import { plural } from '../../../shared/plural.ts'
import { DAY } from '../../../shared/time.ts'
import type { BannerStore } from './store.ts'

function item(name: string, banners: Banner[], news: string, detail: string): AttentionItem[] {
  const [first, second] = banners
  if (!first) return []
  const subject = second ? `${plural(banners.length, 'banner')} are` : `Banner ${first.id} is`
  const path = second ? '/banners' : pathTo('banners', first)
  return [{ id: `banners:${name}`, severity: 'info', title: `${subject} ${news}`, detail, path }]
}

export function bannerAttention(store: BannerStore, now: number): AttentionItem[] {
  const ending = store
    .withStatus('active')
    .filter(({ expiresAt }) => Date.parse(expiresAt ?? '') - now < DAY)
  return [
    ...item(
      'approved',
      store.withStatus('approved'),
      'approved',
      'A banner is shown once you have activated it.',
    ),
    ...item('ending', ending, 'ending within a day', 'To keep one running, submit it again.'),
  ]
}
