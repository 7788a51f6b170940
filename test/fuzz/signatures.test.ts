import * as fc from 'fast-check'
import { expect } from 'vitest'
import { MAX_BODY_BYTES } from '../../src/main/ingress/limits.ts'
import type { Route } from '../../src/main/ingress/route.ts'
import { isSignedBy, readPostback, signatureOf } from '../../src/main/services/adswed/postback.ts'
import { attentiumRoute } from '../../src/main/services/attentium/webhook.ts'
import { verseRoute } from '../../src/main/services/verse/webhooks/route.ts'
import { toUnits } from '../../src/shared/money.ts'
import { hmac, verseHeader } from '../ingress/sending.ts'
import { fuzz, refuse } from './fuzz.ts'
import { mutatedJson, mutatedJsonText, mutatedText, swollen } from './mutate.ts'

const SECRET = 'whsec_8c1f0b7a55d24e39a6f3'
const NOW = Date.parse('2026-04-29T12:00:00Z')

/** Node refuses a request whose line and headers are longer. */
const LONGEST_HEAD = 16 * 1024

const rarelySwollen = (often: fc.Arbitrary<string>, length: number, sample: string) =>
  fc.oneof({ weight: 15, arbitrary: often }, swollen(length, sample))

function fuzzWebhook(route: Route, event: object, signed: (body: string) => string) {
  const honest = JSON.stringify(event)
  const header = signed(honest)
  const bodies = rarelySwollen(mutatedJsonText(event), MAX_BODY_BYTES, honest)
  const headers = rarelySwollen(mutatedText(header), LONGEST_HEAD, header)
  const target = {
    valid: [[header, honest]],
    secrets: [SECRET, header.slice(-64)],
    read([signature, body]: string[]) {
      const found = route.verify({
        at: NOW,
        accountId: 'acc_1',
        query: '',
        signature,
        body: Buffer.from(body),
      })
      return 'refused' in found ? refuse(found.refused) : found
    },
  }

  fuzz(`${route.source}: only the signed body is taken, with the whole of its signature`, {
    ...target,
    inputs: fc.oneof(fc.tuple(headers, fc.constant(honest)), fc.tuple(fc.constant(header), bodies)),
    runs: 150,
    accepted(_genuine, [signature, body]) {
      expect(body).toBe(honest)
      for (const field of header.split(',')) expect(signature.toLowerCase()).toContain(field)
    },
  })

  fuzz(`${route.source}: whatever is truly signed gives a short key and name, or is refused`, {
    ...target,
    inputs: bodies.map((body) => [signed(body), body]),
    runs: 80,
    accepted: ({ key, event: name }) => expect([key, name].join('')).toMatch(/^.{1,300}$/s),
  })
}

fuzzWebhook(
  verseRoute(
    { accounts: { get: (id) => ({ id }) } } as never,
    { secretsOf: () => ['an older one', SECRET] } as never,
  ),
  { id: 'evt_1', type: 'screen.offline', data: { screen_id: 'scr_1' } },
  (body) => verseHeader(SECRET, body, NOW),
)

fuzzWebhook(
  attentiumRoute({
    find: (id) => id === 'cmp_1',
    keysOf: () => ({ webhookSecret: SECRET }),
    accountOf: () => 'acc_1',
  } as never),
  { campaign_id: 'cmp_1', event: 'response.created', timestamp: '2026-04-29T12:00:00Z' },
  (body) => `sha256=${hmac(SECRET, body)}`,
)

const credit = { subId: 'user 7', transId: '4410', reward: '10.50', payout: '0.105', status: '1' }
const fields = { ...credit, offer_name: 'Café & co', signature: signatureOf(credit, SECRET) }
const queryOf = (sent) =>
  new URLSearchParams(
    Object.entries(sent ?? {}).flatMap(([name, value]) =>
      [value].flat().map((each) => [name, typeof each === 'string' ? each : JSON.stringify(each)]),
    ),
  ).toString()
const query = queryOf(fields)

fuzz(
  'AdswedMedia: a postback is taken only with the signed characters, and amounts that can be booked',
  {
    inputs: rarelySwollen(
      fc.oneof(mutatedText(query), mutatedJson(fields).map(queryOf)),
      LONGEST_HEAD,
      query,
    ),
    runs: 200,
    valid: [query],
    secrets: [SECRET, fields.signature],
    read(text) {
      const sent = readPostback(text)
      if ('refused' in sent) refuse(sent.refused)
      return isSignedBy(sent, SECRET) ? sent : refuse('The signature does not match.')
    },
    accepted({ subId, transId, reward, payout, offerName }) {
      expect(subId + transId + reward).toBe('user 7441010.50')
      expect(toUnits(payout ?? '0')).toBeGreaterThanOrEqual(0n)
      expect(offerName?.length ?? 0).toBeLessThanOrEqual(300)
    },
  },
)
