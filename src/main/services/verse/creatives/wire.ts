import { z } from 'zod'
import { creative, type UploadDraft } from '../../../../shared/contract/creatives.ts'
import { orNull, remoteId, remoteInstant } from '../../../net/tolerant.ts'
import { stored } from '../../../store/stored.ts'

const creativeDoc = creative.omit({ accountId: true })
export type CreativeDoc = z.infer<typeof creativeDoc>
export const storedCreative = stored('creative', creativeDoc)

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

export const wireSlot = z
  .object({
    id: remoteId,
    status: z.string().catch('awaiting_upload'),
    upload_url: z.string(),
    expires_at: orNull(remoteInstant),
  })
  .transform(({ id, status, upload_url: url, expires_at: expires }) => ({
    id,
    status,
    url,
    expiresAt: expires ? Date.parse(expires) : Infinity,
  }))
export type Slot = z.output<typeof wireSlot> & { warnings: string[] }

/** Assumed: a still is reserved like a video, with the time that it stays on screen. */
export function slotBody({ name, orientation, durationMs, filename }: UploadDraft) {
  return { name, orientation, duration_ms: durationMs, filename }
}
