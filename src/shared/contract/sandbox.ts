import { z } from 'zod'
import { command, nothing, query } from './define.ts'

/** Answered by the host, which chooses the profile. The core knows nothing of the sandbox. */
export const sandboxMethods = {
  'sandbox.status': query({
    summary: 'Whether the sandbox profile is showing, and its throwaway passphrase.',
    reads: [],
    input: nothing,
    output: z.object({ active: z.boolean(), passphrase: z.string().nullable() }),
  }),
  'sandbox.enter': command({
    summary: 'Start the local stand-ins and show a fresh sandbox profile.',
    input: nothing,
    output: nothing,
  }),
  'sandbox.leave': command({
    summary: 'Stop the sandbox, discard its profile and show the real one.',
    input: nothing,
    output: nothing,
  }),
  'sandbox.control': command({
    summary: 'Play the other side: a device, a reviewer, a fault.',
    input: z.object({
      action: z.string().regex(/^[a-z-]+(\/[a-z-]+)?$/),
      body: z.record(z.string(), z.json()).default({}),
    }),
    output: z.record(z.string(), z.unknown()),
  }),
}
