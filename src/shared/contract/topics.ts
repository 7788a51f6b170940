import { z } from 'zod'
import { services } from '../services/list.ts'

/** A kind of stored data. Main announces the topics that changed; queries declare what they read. */
export const topic = z.enum([
  'accounts',
  'alerts',
  'backup',
  'deliveries',
  'ingress',
  'ledger',
  'networks',
  'payments',
  'settings',
  'sync',
  'vault',
  'wallets',
  ...services.flatMap(({ service }) => service.topics),
])
export type Topic = z.infer<typeof topic>
