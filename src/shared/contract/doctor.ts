import { z } from 'zod'
import { connectionCheck } from './connection-check.ts'
import { command, nothing } from './define.ts'

const finding = z.object({
  check: z.enum(['keychain', 'database', 'accounts', 'rpcs', 'clock', 'ingress']),
  /** The account or network, where a check has several. */
  subject: z.string().nullable(),
  verdict: z.enum(['ok', 'skipped', 'warning', 'problem']),
  detail: z.string(),
  /** For an account that answered: each assumption about its service, and the report to copy. */
  connection: connectionCheck.optional(),
})
export type Finding = z.infer<typeof finding>

export const doctorMethods = {
  'doctor.run': command({
    summary:
      'Check the keychain, database and its disk, accounts, RPCs, clock and ingress. Only reads from connected accounts, and networks that were configured or paid on.',
    input: nothing,
    output: z.object({ rows: z.array(finding) }),
  }),
}
