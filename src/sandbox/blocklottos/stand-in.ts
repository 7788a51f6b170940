import { Hono } from 'hono'
import { z } from 'zod'
import { DAY, MINUTE, type Clock } from '../common/clock.ts'
import { createRateLimits } from '../common/rate-limits.ts'
import { asRefusal, Refusal } from '../common/refusal.ts'
import { action, type Env, type StandIn } from '../common/stand-in.ts'
import type { Chains } from '../evm/chains.ts'
import { addressSchema } from '../evm/encoding.ts'
import { adRoutes } from './ad-routes.ts'
import { nextAdId, walletRow, type Ad } from './ads.ts'
import { PAYEE } from './catalogue.ts'
import { createBlockLottosDialect, speakBlockLottos } from './dialect.ts'
import { createLottery } from './lottery/routes.ts'
import { createTill } from './till.ts'
import { TAMPERINGS } from './transaction.ts'

const REVIEW_MS = 2 * MINUTE

const errorBody = (message: string) => ({ error: message })

export function createBlockLottos({ clock, chains }: { clock: Clock; chains: Chains }): StandIn {
  const ads = new Map<string, Ad>()
  const limits = createRateLimits(clock)
  const dialect = createBlockLottosDialect()
  const till = createTill({ clock, chains })
  const lottery = createLottery({ clock, chains, limits, dialect: dialect.choices })
  const sale = { percent: 0, endsAt: 0 }

  const app = new Hono<Env>()
    .route('/api/ads', adRoutes({ clock, limits, till, ads, sale }))
    .route('/api', lottery.app)
    .notFound((c) => c.json(errorBody('Not found'), 404))
    .onError((error, c) => c.json(errorBody(error.message), asRefusal(error).status))

  function review(approved: boolean, which: (ad: Ad) => boolean): string[] {
    const waiting = [...ads.values()].filter((ad) => !ad.review && which(ad))
    for (const ad of waiting) ad.review = { at: clock.now(), approved }
    return waiting.map(({ id }) => id)
  }

  /** An approved ad that was bought on the vendor's own site. */
  function place(wallet: string): string {
    const [id, at] = [nextAdId(ads), clock.now()]
    const advert = { sizeId: '728x90', targetUrl: `https://example.com/${id}` }
    ads.set(id, { id, wallet, ...advert, submittedAt: at, review: { at, approved: true } })
    return id
  }

  return {
    name: 'blocklottos',
    fetch: speakBlockLottos(dialect, app.fetch),
    dialect,
    errorBody,
    limits,
    actions: {
      ...lottery.actions,
      'banners/review': action(
        z.strictObject({ id: z.string().optional(), approve: z.boolean() }),
        ({ id, approve }) => {
          const ids = review(approve, (ad) => id === undefined || ad.id === id)
          if (id === undefined || ids.length > 0) return { ids }
          throw new Refusal(404, 'not_found', `No banner ${id} is waiting for review.`)
        },
      ),
      'banners/place': action(
        z.strictObject({ wallet: addressSchema, count: z.int().min(1).max(1000).default(1) }),
        ({ wallet, count }) => ({ ids: Array.from({ length: count }, () => place(wallet)) }),
      ),
      'banners/run': action(
        z.strictObject({ ids: z.array(z.string()), days: z.number().positive() }),
        ({ ids, days }) => {
          const run = { from: clock.now(), until: clock.now() + days * DAY }
          for (const ad of ads.values()) if (ids.includes(ad.id)) ad.run = run
        },
      ),
      'banners/discount': action(
        z.strictObject({ percent: z.int().min(0).max(99), days: z.number().positive().default(7) }),
        ({ percent, days }) => {
          Object.assign(sale, { percent, endsAt: clock.now() + days * DAY })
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
