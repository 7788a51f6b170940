import { z } from 'zod'
import { WORST_FIRST } from '../alert-kind.ts'
import { command, nothing, query } from './define.ts'
import { topic } from './topics.ts'

export const settings = z.object({ theme: z.enum(['auto', 'light', 'dark']).catch('auto') })

const attentionItem = z.object({
  id: z.string(),
  severity: z.enum(WORST_FIRST),
  title: z.string(),
  detail: z.string(),
  /** The view where it can be dealt with. */
  path: z.string(),
})
export type AttentionItem = z.infer<typeof attentionItem>

export const appMethods = {
  'app.info': query({
    summary: 'The version and the profile folder.',
    reads: [],
    input: nothing,
    output: z.object({ version: z.string(), profileDir: z.string() }),
  }),
  'app.openLink': command({
    summary: 'Open an https link in the system browser.',
    input: z.object({ url: z.url({ protocol: /^https$/, error: 'Only https links are opened.' }) }),
    output: nothing,
  }),
  'settings.get': query({
    summary: 'Preferences.',
    reads: ['settings'],
    input: nothing,
    output: settings,
  }),
  'settings.set': command({
    summary: 'Change the given preferences.',
    input: z.object({ theme: settings.shape.theme.unwrap() }).partial(),
    output: nothing,
  }),
  'overview.attention': query({
    summary: 'What needs the operator now, worst first.',
    reads: topic.options,
    input: nothing,
    output: z.object({ items: z.array(attentionItem) }),
  }),
}
