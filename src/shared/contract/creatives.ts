import { z } from 'zod'
import { listInput, page, ref } from './common.ts'
import { query } from './define.ts'

export const creative = ref.extend({
  name: z.string(),
  status: z.string(),
  orientation: z.string().nullable(),
  durationMs: z.number().nullable(),
})
export type Creative = z.infer<typeof creative>

export const creativeMethods = {
  'creatives.list': query({
    summary: 'Cached creatives, by name.',
    reads: ['creatives'],
    input: listInput.extend({ status: z.string().max(40).optional() }),
    output: page(creative),
  }),
}
