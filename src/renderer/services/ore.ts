import { IconPick } from '@tabler/icons-react'
import type { Service } from '../app/service.ts'
import { ore } from '../features/ore/feature.ts'

export const oreService: Service = {
  id: 'ore',
  icon: IconPick,
  summary: 'Mining rounds and the SOL price, read-only. Needs no token.',
  secrets: [],
  addressHint: 'The origin alone, with no path.',
  features: [ore],
  overview: [() => import('../features/ore/overview.tsx')],
  surfaceNames: { ore: 'rounds and prices' },
}
