import { z } from 'zod'
import type { Creative } from '../../../../shared/contract/creatives.ts'
import { orNull, remoteId } from '../../../net/tolerant.ts'

export type CreativeDoc = Omit<Creative, 'accountId'>

/** Assumed: a listed creative has its status and the fields that it was reserved with. */
export const wireCreative = z
  .object({
    id: remoteId,
    name: orNull(z.string()),
    status: z.string(),
    orientation: orNull(z.string()),
    duration_ms: orNull(z.number()),
  })
  .transform(({ id, name, status, orientation, duration_ms }): CreativeDoc => ({
    id,
    name: name ?? id,
    status,
    orientation,
    durationMs: duration_ms,
  }))
