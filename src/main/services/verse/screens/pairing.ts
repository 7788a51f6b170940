import type { Handlers } from '../../../../shared/contract/define.ts'
import type { ScreenChange, screenMethods } from '../../../../shared/contract/screens.ts'
import { hasCode, PlacardError } from '../../../../shared/errors.ts'
import { MINUTE, toInstant } from '../../../../shared/time.ts'
import type { Observer } from '../../../edits/observer.ts'
import { readJson } from '../../../net/reply.ts'
import { toScreen } from '../../../venues/names.ts'
import { route } from '../client.ts'
import type { VerseParts } from '../surface.ts'
import { bareOrWrapped, createRow } from '../writes.ts'
import type { AdRatios } from './ad-ratio.ts'
import { wireMinted, wirePairing, wirePartialScreen } from './wire.ts'
import type { ScreenDoc } from '../../../edits/docs.ts'

const CODE_LIFE_MS = MINUTE
const topic = 'screens'

type PairingHandlers = Pick<
  Handlers<typeof screenMethods>,
  'pairing.claim' | 'pairing.mint' | 'pairing.check'
>

export function pairingHandlers(
  parts: VerseParts,
  observer: Observer<ScreenDoc, ScreenChange>,
  adRatios: AdRatios,
): PairingHandlers {
  const { db, clock, verse, scheduler } = parts
  const { mirror } = observer.entity
  return {
    async 'pairing.claim'({ accountId, venueId, label, code }) {
      const { ref, doc, warnings } = await createRow(parts, observer, {
        accountId,
        path: '/screens',
        body: { venue_id: venueId, label, code },
        asked: { venueId, label },
        readReply(reply) {
          const screen = readJson(reply, bareOrWrapped(wirePartialScreen))
          return adRatios.read(accountId, [screen])[0] ?? screen
        },
      }).catch((error: unknown) => {
        if (!hasCode(error, 'not_found', 'service_rejected', 'conflict')) throw error
        const problem = 'Check the code on the screen: each lasts a minute and works once.'
        throw new PlacardError(error.code, error.message, { fields: { code: problem } })
      })
      // A script is owed a whole screen. This one is not stored, and `unconfirmed` marks its fields.
      const unseen = { platform: null, status: 'unknown', lastSeenAt: null, sensePaired: false }
      return {
        ...toScreen(db, accountId, doc ?? { id: ref.id, venueId, label, ...unseen }),
        warnings,
      }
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
