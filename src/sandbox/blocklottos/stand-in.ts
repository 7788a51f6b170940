import { Hono } from 'hono'
import { z } from 'zod'
import { MINUTE, type Clock } from '../common/clock.ts'
import { createRateLimits } from '../common/rate-limits.ts'
import { asRefusal, Refusal } from '../common/refusal.ts'
import { action, type Env, type StandIn } from '../common/stand-in.ts'
import type { Chains } from '../evm/chains.ts'
import { adRoutes } from './ad-routes.ts'
import { walletRow, type Ad } from './ads.ts'
import { PAYEE } from './catalogue.ts'
import { createTill } from './till.ts'
import { TAMPERINGS } from './transaction.ts'

const REVIEW_MS = 2 * MINUTE

const errorBody = (message: string) => ({ error: message })

export function createBlockLottos({ clock, chains }: { clock: Clock; chains: Chains }): StandIn {
  const ads = new Map<string, Ad>()
  const limits = createRateLimits(clock)
  const till = createTill({ clock, chains })

  const app = new Hono<Env>()
    .route('/api/ads', adRoutes({ clock, limits, till, ads }))
    .notFound((c) => c.json(errorBody('Not found'), 404))
    .onError((error, c) => c.json(errorBody(error.message), asRefusal(error).status))

  function review(approved: boolean, which: (ad: Ad) => boolean): string[] {
    const waiting = [...ads.values()].filter((ad) => !ad.review && which(ad))
    for (const ad of waiting) ad.review = { at: clock.now(), approved }
    return waiting.map(({ id }) => id)
  }

  return {
    name: 'blocklottos',
    fetch: app.fetch,
    errorBody,
    limits,
    actions: {
      'banners/review': action(
        z.strictObject({ id: z.string().optional(), approve: z.boolean() }),
        ({ id, approve }) => {
          const ids = review(approve, (ad) => id === undefined || ad.id === id)
          if (id === undefined || ids.length > 0) return { ids }
          throw new Refusal(404, 'not_found', `No banner ${id} is waiting for review.`)
        },
      ),
      'banners/tamper': action(z.strictObject({ kind: z.enum(TAMPERINGS) }), ({ kind }) =>
        till.tamperWithNext(kind),
      ),
    },
    live: () => void review(true, (ad) => clock.now() - ad.submittedAt >= REVIEW_MS),
    state: () => ({
      payee: PAYEE,
      ads: [...ads.values()].map((ad) => ({ ...walletRow(ad, clock.now()), wallet: ad.wallet })),
      quotes: till.books(),
    }),
  }
}
