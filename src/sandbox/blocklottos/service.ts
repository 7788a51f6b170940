import type { Surroundings } from '../common/service.ts'
import { createBlockLottos } from './stand-in.ts'

export async function openBlockLottos({ open, clock, chains }: Surroundings) {
  const { origin } = await open(createBlockLottos({ clock, chains }))
  return {
    service: 'blocklottos',
    label: 'Block Lottos',
    baseUrl: origin,
    credentials: {},
  } as const
}
