import { z } from 'zod'
import { instant } from './common.ts'
import { command, nothing, query } from './define.ts'

const updateStatus = z.object({
  /** `off`: this build has no feed. `unknown`: the feed has not answered yet. */
  state: z.enum(['off', 'unknown', 'current', 'available', 'downloading', 'ready']),
  /** The newer version, once there is one. */
  version: z.string().nullable(),
  /** How much of it has been downloaded, 0 to 1. */
  progress: z.number(),
  checkedAt: instant.nullable(),
  /** Why the last check or download failed. */
  problem: z.string().nullable(),
})
export type UpdateStatus = z.infer<typeof updateStatus>

/** Answered by the host, because an update replaces the program and not a profile. */
export const updateMethods = {
  'updates.status': query({
    summary: 'Whether a newer Placard is available, and how far its download has come.',
    reads: ['settings'],
    input: nothing,
    output: updateStatus,
  }),
  'updates.check': command({
    summary: 'Ask the update feed now. It downloads nothing.',
    input: nothing,
    output: updateStatus,
  }),
  'updates.download': command({
    summary: 'Start downloading the available update.',
    input: nothing,
    output: nothing,
  }),
  'updates.install': command({
    summary: 'Restart into the downloaded update. Refused while a payment or a job is in flight.',
    input: nothing,
    output: nothing,
  }),
}
