import type { Surroundings } from '../common/service.ts'
import { createAttentium } from './stand-in.ts'

export async function openAttentium({ open, clock, clusters, solanaWallet }: Surroundings) {
  const { origin } = await open(createAttentium({ clock, clusters, wallet: solanaWallet }))
  return { service: 'attentium', label: 'Attentium', baseUrl: origin, credentials: {} } as const
}
