import { z } from 'zod'
import { SECOND } from '../../../shared/time.ts'
import { digestOf, jsonIn } from '../../ingress/body.ts'
import { type Route, unauthorised } from '../../ingress/route.ts'
import { isSigned } from '../../ingress/signature.ts'
import { orNull, remoteId, remoteInstant } from '../../net/tolerant.ts'
import type { CheckStore } from './store.ts'

const HEADER = /^sha256=([\da-f]{64})$/i
const POLL_SPACING_MS = 3 * SECOND
const BAD_SIGNATURE = unauthorised('The signature does not match the human check’s secret.')

const notice = z.object({
  campaign_id: remoteId,
  event: orNull(z.string().max(100)),
  timestamp: orNull(remoteInstant),
})

/** Each check has its own secret, so the body is read for the check's id before it is trusted. */
export function attentiumRoute(store: CheckStore): Route {
  return {
    method: 'POST',
    name: 'attentium',
    source: 'Attentium',
    signatureHeader: 'x-attentium-signature',
    // Attentium never sends one twice.
    whileLocked: 'hold',
    badSignature: BAD_SIGNATURE,
    verify({ signature, body }) {
      const claimed = HEADER.exec(signature)?.[1]
      if (!claimed) return unauthorised('The X-Attentium-Signature header is missing or malformed.')
      const sent = notice.safeParse(jsonIn(body)).data
      const isKnown = sent && store.find(sent.campaign_id)
      const secret = isKnown && store.keysOf(sent.campaign_id)?.webhookSecret
      if (!secret) return unauthorised('It names no human check whose secret Placard holds.')
      if (!isSigned(secret, [body], [claimed])) return BAD_SIGNATURE
      return {
        accountId: store.accountOf(sent.campaign_id),
        key: digestOf(body),
        event: sent.event ?? 'unknown',
        signedAt: sent.timestamp ? Date.parse(sent.timestamp) : undefined,
        refetch: { topics: ['humanChecks'], spacingMs: POLL_SPACING_MS },
      }
    },
  }
}
