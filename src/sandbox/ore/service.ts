import type { Surroundings } from '../common/service.ts'
import { createOre } from './stand-in.ts'

export async function openOre({ open, clock, seed }: Surroundings) {
  const { origin } = await open(createOre({ clock, seed }))
  return { service: 'ore', label: 'ORE', baseUrl: origin, credentials: {} } as const
}
