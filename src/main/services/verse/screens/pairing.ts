import type { Handlers } from '../../../../shared/contract/define.ts'
import type { screenMethods } from '../../../../shared/contract/screens.ts'
import { hasCode, PlacardError } from '../../../../shared/errors.ts'
import { MINUTE, toInstant } from '../../../../shared/time.ts'
import { readJson } from '../../../net/reply.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import { route } from '../client.ts'
import type { VerseParts } from '../surface.ts'
import { toScreen } from '../../../venues/names.ts'
import { type ScreenDoc, wireMinted, wirePairing, wireRegistered } from './wire.ts'

const CODE_LIFE_MS = MINUTE
const topic = 'screens'

type PairingHandlers = Pick<
  Handlers<typeof screenMethods>,
  'pairing.claim' | 'pairing.mint' | 'pairing.check'
>

export function pairingHandlers(
  { db, clock, verse, scheduler }: VerseParts,
  mirror: Mirror<ScreenDoc>,
): PairingHandlers {
  return {
    async 'pairing.claim'({ accountId, venueId, label, code }) {
      const request = {
        method: 'POST',
        path: '/screens',
        body: { venue_id: venueId, label, code },
        topic,
      } as const
      const registered = await verse
        .write(accountId, request, (reply) => readJson(reply, wireRegistered))
        .catch((error: unknown) => {
          if (!hasCode(error, 'not_found', 'service_rejected', 'conflict')) throw error
          const problem = 'Check the code on the screen: each lasts a minute and works once.'
          throw new PlacardError(error.code, error.message, { fields: { code: problem } })
        })
      const unseen = { platform: null, status: 'paired_idle', lastSeenAt: null, sensePaired: false }
      return toScreen(
        db,
        accountId,
        mirror.put(accountId, { venueId, label, ...unseen, ...registered }),
      )
    },
    async 'pairing.mint'({ accountId, venueId }) {
      // Counted from before the request, so that the countdown cannot outlast the code.
      const expiresAt = toInstant(clock.now() + CODE_LIFE_MS)
      const request = {
        method: 'POST',
        path: '/pairing',
        body: { venue_id: venueId },
        topic,
        perishable: true,
      } as const
      const minted = await verse.write(accountId, request, (reply) => readJson(reply, wireMinted))
      return { code: minted.code, expiresAt, claimUrl: minted.claim_url }
    },
    async 'pairing.check'({ accountId, code }) {
      const reply = await verse.sendFor(accountId, {
        path: route`/pairing/${code}`,
        accept: [404, 410],
      })
      if (reply.status >= 400) return { state: 'expired', screenId: null }
      const { claimed, screen_id: screenId } = readJson(reply, wirePairing)
      if (!claimed) return { state: 'waiting', screenId: null }
      // VERSE has no route for a single screen.
      if (!screenId || !mirror.find({ accountId, id: screenId }))
        await scheduler.runNow(accountId, [topic])
      return { state: 'claimed', screenId }
    },
  }
}
