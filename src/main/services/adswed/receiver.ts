import { randomUUID } from 'node:crypto'
import { PlacardError } from '../../../shared/errors.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { Refused, Route } from '../../ingress/route.ts'
import { publicAddress } from '../../ingress/settings.ts'
import { keysOf, SERVICE } from './client.ts'
import type { Parts } from './parts.ts'
import { MOST_HELD_PER_SIGNATURE, type PostbackStore } from './postback-store.ts'
import { isSignedBy, readPostback, signatureOf, TEST_USER } from './postback.ts'

const REPEAT = 'DUP'

const BAD_SIGNATURE: Refused = {
  status: 403,
  refused:
    'Its signature does not match. If the site’s Secret Key has changed, replace it in Accounts.',
}
const OVERUSED: Refused = {
  status: 429,
  refused: `${MOST_HELD_PER_SIGNATURE} postbacks with its signature are already waiting for review.`,
}

/** `listenerUrl` is the ingress's own address, or null while it is not listening. */
export function createReceiver(
  parts: Parts,
  store: PostbackStore,
  listenerUrl: () => string | null,
) {
  const { accounts, db, http } = parts
  const secretOf = (accountId: string) => keysOf(accounts.connection(accountId)).siteSecret

  const route: Route = {
    method: 'GET',
    name: 'adswed',
    source: SERVICE,
    hasAccount: (accountId) => accounts.list('adswed').some(({ id }) => id === accountId),
    whileLocked: 'ask-again',
    replies: { accepted: 'OK', repeat: REPEAT },
    badSignature: BAD_SIGNATURE,
    verify({ accountId: named, query, at }) {
      const accountId = named ?? ''
      const sent = readPostback(query)
      if ('refused' in sent) return sent
      if (!isSignedBy(sent, secretOf(accountId))) return BAD_SIGNATURE
      if (store.isOverused(accountId, sent)) return OVERUSED
      return {
        accountId,
        key: `${sent.transId} ${sent.fingerprint}`,
        event: sent.subId === TEST_USER ? 'test' : sent.kind,
        refetch: { topics: ['offerwall'], spacingMs: MINUTE },
        apply: () =>
          store.receive(accountId, sent, at) ? undefined : { status: 200, text: REPEAT },
      }
    },
  }

  function address(accountId: string) {
    const path = `/${route.name}/${accounts.get(accountId, 'adswed').id}`
    const [own, outside] = [listenerUrl(), publicAddress(db, path)]
    return { url: own && (outside ?? own + path), isPublic: Boolean(own && outside) }
  }

  /** Goes the way that a real one would, so it tests the tunnel as well. */
  async function sendTest(accountId: string) {
    const { url } = address(accountId)
    if (!url) {
      throw new PlacardError(
        'conflict',
        'The webhook listener is off. Switch it on in Settings, then try again.',
      )
    }
    const signed = { subId: TEST_USER, transId: `test-${randomUUID()}`, reward: '10.50' }
    const signature = signatureOf(signed, secretOf(accountId))
    const query = new URLSearchParams({
      ...signed,
      status: '1',
      offer_name: 'Test postback',
      signature,
    }).toString()
    const { status } = await http({ service: 'The postback URL', url: `${url}?${query}` })
    const sent = readPostback(query)
    if ('refused' in sent || !store.has(accountId, sent)) {
      const message = `The postback URL answered HTTP ${status}, but the test was not stored here. Check that the public address in Settings leads to this listener.`
      throw new PlacardError('bad_reply', message)
    }
    return { url, transId: signed.transId }
  }

  return { route, address, sendTest }
}
