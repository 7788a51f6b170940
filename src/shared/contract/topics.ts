import { z } from 'zod'

/** A kind of stored data. Main announces the topics that changed; queries declare what they read. */
export const topic = z.enum([
  'accounts',
  'audit',
  'banners',
  'bulk',
  'campaigns',
  'clients',
  'creatives',
  'deliveries',
  'humanChecks',
  'ingress',
  'invoices',
  'ledger',
  'networks',
  'offers',
  'offerwall',
  'payments',
  'payouts',
  'plans',
  'playlists',
  'postbacks',
  'reports',
  'scanExports',
  'screens',
  'settings',
  'sync',
  'uploads',
  'vault',
  'wallets',
])
export type Topic = z.infer<typeof topic>
