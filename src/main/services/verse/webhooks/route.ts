import { SECOND } from '../../../../shared/time.ts'
import { digestOf, jsonIn } from '../../../ingress/body.ts'
import { type Route, unauthorised } from '../../../ingress/route.ts'
import { isSigned } from '../../../ingress/signature.ts'
import type { Parts } from '../../../parts.ts'
import type { Endpoints } from './endpoints.ts'
import { refetchFor } from './events.ts'
import { readSignatureHeader, wireEvent } from './wire.ts'

const BAD_SIGNATURE = unauthorised(
  'The signature matches no stored secret, or a proxy changed the body.',
)

export function verseRoute({ accounts, db }: Parts, endpoints: Endpoints): Route {
  return {
    method: 'POST',
    name: 'verse',
    source: 'VERSE',
    hasAccount: (id) =>
      db.get(`SELECT 1 FROM accounts WHERE id = ? AND service = 'verse'`, id) !== undefined,
    signatureHeader: 'x-verse-signature',
    // VERSE retries for a day, and disables only an endpoint that answers 4xx.
    whileLocked: 'ask-again',
    badSignature: BAD_SIGNATURE,
    verify({ accountId: addressed, signature, body }) {
      // The address may hold the id of any of the workspace's tokens.
      const accountId = addressed && accounts.get(addressed).id
      const header = readSignatureHeader(signature)
      if (!header) return unauthorised('The X-Verse-Signature header is missing or malformed.')
      const secrets = endpoints.secretsOf(accountId)
      if (secrets.length === 0) {
        return unauthorised('This account has no signing secret. Register, or paste one.')
      }
      if (!secrets.some((secret) => isSigned(secret, [`${header.t}.`, body], header.v1))) {
        return BAD_SIGNATURE
      }
      const sent = wireEvent.parse(jsonIn(body))
      const event = sent.type ?? sent.event ?? 'unknown'
      const signedAt = Number(header.t) * SECOND
      return {
        accountId,
        key: sent.id ?? digestOf(body),
        event,
        signedAt,
        refetch: refetchFor(event),
      }
    },
  }
}
