import { IconPhoto } from '@tabler/icons-react'
import type { Service } from '../app/service.ts'
import { banners } from '../features/banners/feature.ts'
import { lottery } from '../features/lottery/feature.ts'
import { type Choice, review } from '../features/sandbox/moves.ts'

const DRAW: Choice = {
  label: 'Hold the draw',
  action: 'lottery/draw',
  body: {},
  topic: 'lottery',
  outcome: () => 'The numbers were drawn. Placard may take a minute to read them.',
}

export const blocklottosService: Service = {
  id: 'blocklottos',
  icon: IconPhoto,
  summary: 'Banner ads paid in USDC. Needs no token.',
  secrets: [],
  addressHint: 'The origin alone, with no path.',
  features: [banners, lottery],
  overview: [() => import('../features/banners/overview.tsx')],
  sandboxRoles: [
    {
      title: 'Banner review',
      hint: 'Decide every banner that is pending.',
      choices: review('banners', 'banner'),
    },
    {
      title: 'Lottery',
      hint: 'Switch it on in Settings, buy a ticket, then draw.',
      choices: [DRAW],
    },
  ],
}
