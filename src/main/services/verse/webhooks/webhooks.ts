import { randomUUID } from 'node:crypto'
import type { Handlers } from '../../../../shared/contract/define.ts'
import type { webhookMethods } from '../../../../shared/contract/ingress.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import { publicAddress } from '../../../ingress/settings.ts'
import { readJson } from '../../../net/reply.ts'
import type { VerseParts } from '../surface.ts'
import { bareOrWrapped } from '../writes.ts'
import { checkEndpoint } from './check-endpoint.ts'
import { createEndpoints } from './endpoints.ts'
import { eventsAbout } from './events.ts'
import { verseRoute } from './route.ts'
import { wireEndpoint } from './wire.ts'

/** Each delivery is tried against all of an account's secrets. */
const MAX_ENDPOINTS = 5

export function createWebhooks(parts: VerseParts) {
  const { db, accounts, verse } = parts
  const endpoints = createEndpoints(parts)
  const route = verseRoute(parts, endpoints)

  function requireRoom(accountId: string) {
    const { label } = accounts.get(accountId, 'verse')
    if (endpoints.list(accountId).length < MAX_ENDPOINTS) return
    const message = `“${label}” already has ${MAX_ENDPOINTS} signing secrets. Forget one first.`
    throw new PlacardError('conflict', message)
  }

  const handlers: Handlers<typeof webhookMethods> = {
    'webhooks.list': ({ accountId }) => ({ rows: endpoints.list(accountId) }),
    async 'webhooks.register'({ accountId, subjects }) {
      requireRoom(accountId)
      const url = publicAddress(db, `/${route.name}/${accountId}`)
      if (!url) {
        throw new PlacardError(
          'conflict',
          'VERSE needs an address to call. Set a public URL first.',
        )
      }
      if (endpoints.list(accountId).some((endpoint) => endpoint.url === url)) {
        const message = 'This address is registered. To change its events, forget it first.'
        throw new PlacardError('conflict', message)
      }
      const events = eventsAbout(subjects)
      const { added, shown } = await verse.write(
        accountId,
        { method: 'POST', path: '/webhooks', body: { url, events }, topic: 'ingress' },
        // Stored before the idempotency key is released: until then VERSE can replay the secret.
        (reply) => {
          const { id, secret, ...shown } = readJson(reply, bareOrWrapped(wireEndpoint))
          const endpoint = { accountId, id: id ?? randomUUID(), url: shown.url ?? url }
          const added = endpoints.add({ ...endpoint, events: shown.events ?? [] }, secret)
          return { added, shown }
        },
      )
      return { ...added, warnings: checkEndpoint({ url, events }, shown) }
    },
    'webhooks.addSecret'({ accountId, secret }) {
      requireRoom(accountId)
      return endpoints.add({ accountId, id: randomUUID(), url: null, events: [] }, secret)
    },
    'webhooks.forget': (ref) => endpoints.remove(ref),
  }

  return { handlers, route }
}
