import type { Surroundings } from '../common/service.ts'
import { KEYS, SITE_NAME } from './site.ts'
import { createAdswed } from './stand-in.ts'

export async function openAdswed({ open, clock, seed }: Surroundings) {
  const { origin } = await open(createAdswed({ clock, seed }))
  return { service: 'adswed', label: SITE_NAME, baseUrl: origin, credentials: KEYS } as const
}
