import { z } from 'zod'
import { isSha256Hex } from '../../../ingress/signature.ts'
import { orNull, remoteId } from '../../../net/tolerant.ts'

/** Only the secret is needed, so that no odd field beside it can lose it. */
export const wireEndpoint = z.object({
  id: orNull(remoteId),
  secret: z.string().min(1),
  url: orNull(z.string()),
  events: orNull(z.array(z.string())),
})

const eventName = orNull(z.string().min(1).max(100))

/** Assumed: the event's name is in `type` or `event`. Only `id` is documented. */
export const wireEvent = z
  .object({ id: orNull(remoteId), type: eventName, event: eventName })
  .catch({ id: null, type: null, event: null })

/** `t=<seconds>,v1=<hex>`, in any order and with any number of `v1`. Null if it is not that. */
export function readSignatureHeader(header: string): { t: string; v1: string[] } | null {
  const fields = header.split(',').map((field) => field.trim())
  const valuesOf = (name: string) =>
    fields.filter((field) => field.startsWith(name)).map((field) => field.slice(name.length))
  const [t, ...otherTimes] = valuesOf('t=')
  const v1 = valuesOf('v1=').filter(isSha256Hex)
  return t && /^\d{1,15}$/.test(t) && otherTimes.length === 0 && v1.length > 0 ? { t, v1 } : null
}
