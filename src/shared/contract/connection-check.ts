import { z } from 'zod'
import { id, instant } from './common.ts'
import { command, query } from './define.ts'

const assumption = z.object({
  /** What Placard takes to be so, where the vendor's page is silent. */
  statement: z.string(),
  verdict: z.enum(['held', 'broken', 'not_seen']),
  /** What was found in its place, or why it was not seen. It quotes nothing from a reply. */
  detail: z.string().nullable(),
})
export type Assumption = z.infer<typeof assumption>

export const connectionCheck = z.object({
  checkedAt: instant,
  assumptions: z.array(assumption),
  /** Text to send to a vendor or a maintainer: the verdicts, and each reply's shape without values. */
  report: z.string(),
})
export type ConnectionCheck = z.infer<typeof connectionCheck>

export const connectionCheckMethods = {
  'accounts.checkConnection': command({
    summary: 'Test Placard’s assumptions about an account’s service, by reading only.',
    input: z.object({ id }),
    output: connectionCheck,
  }),
  'accounts.connectionCheck': query({
    summary: 'An account’s last connection check, or null. One is made on connecting.',
    reads: ['accounts'],
    input: z.object({ id }),
    output: z.object({ check: connectionCheck.nullable() }),
  }),
}
