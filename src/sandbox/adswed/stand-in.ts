import { Hono } from 'hono'
import { z } from 'zod'
import { type Clock, isoDate, MINUTE } from '../common/clock.ts'
import { createRateLimits } from '../common/rate-limits.ts'
import { asRefusal, Refusal } from '../common/refusal.ts'
import { action, type Env, type StandIn } from '../common/stand-in.ts'
import { appRoutes } from './app-routes.ts'
import { createAdswedDialect, speakAdswed } from './dialect.ts'
import { createCourier, postbackFor } from './postbacks.ts'
import { publisherRoutes } from './publisher-routes.ts'
import { centsOf, standing } from './report.ts'
import { createSite } from './site.ts'

const CONVERT_EVERY_MS = 2 * MINUTE

const errorBody = (message: string) => ({ success: false, error: message })
const dollars = (cents: number) => (cents / 100).toFixed(2)

const configuration = z.strictObject({
  edition: z.enum(['documented', 'live']).optional(),
  approval: z.enum(['approved', 'pending', 'refused']).optional(),
  postbackUrl: z
    .string()
    .regex(/^http:\/\/127\.0\.0\.1:\d+\/[^?#]*$/, 'must be http on 127.0.0.1, with no query')
    .nullish(),
  bannerImage: z.string().nullish(),
  offers: z.int().min(1).max(20_000).optional(),
})
const completion = z.strictObject({
  subId: z.string().min(1).optional(),
  offerId: z.coerce.number().optional(),
  count: z.int().min(1).max(1000).default(1),
  deliver: z.boolean().default(true),
})
const offerEdit = z.strictObject({
  id: z.coerce.number(),
  name: z.string().optional(),
  cents: z.int().min(1).optional(),
  image: z.string().optional(),
  withdrawn: z.boolean().optional(),
})

export function createAdswed({ clock, seed }: { clock: Clock; seed: number }): StandIn {
  const site = createSite(clock, seed)
  const { conversions, catalogue, settings } = site
  const limits = createRateLimits(clock)
  const dialect = createAdswedDialect()
  const courier = createCourier(site)
  let livedAt = clock.now()

  const app = new Hono<Env>()
    .route('/api/v1', publisherRoutes({ site, clock, limits, dialect: dialect.choices }))
    .route('/', appRoutes({ site, clock }))
    .notFound((c) => c.json(errorBody('Not found'), 404))
    .onError((error, c) => c.json(errorBody(error.message), asRefusal(error).status))

  function findOffer(id: number) {
    const offer = catalogue.offers.find((each) => each.id === id)
    if (offer) return offer
    throw new Refusal(404, 'not_found', `There is no offer ${id}.`)
  }

  async function complete({ subId, offerId, count, deliver }: z.infer<typeof completion>) {
    const offer = offerId === undefined ? undefined : findOffer(offerId)
    const made = Array.from({ length: count }, () => site.convert(clock.now(), { subId, offer }))
    if (deliver) for (const each of made) await courier.send(postbackFor(each, 1))
    return { ids: made.map(({ transId }) => transId) }
  }

  /** A postback has no date, so those of earlier days would be taken for today's. */
  async function sendTodays() {
    for (const each of conversions.filter(({ day }) => day === isoDate(clock.now()))) {
      await courier.send(postbackFor(each, 1))
      if (each.isChargedBack) await courier.send(postbackFor(each, 2))
    }
  }

  return {
    name: 'adswed',
    fetch: speakAdswed(dialect, app.fetch),
    dialect,
    errorBody,
    limits,
    actions: {
      'adswed/configure': action(configuration, async ({ offers, edition, ...change }) => {
        if (edition) dialect.set(undefined, { edition })
        Object.assign(settings, change)
        if (offers) site.restock(offers)
        if (change.postbackUrl) await sendTodays()
      }),
      'adswed/complete': action(completion, complete),
      'adswed/charge-back': action(
        z.strictObject({ transId: z.string().optional(), deliver: z.boolean().default(true) }),
        async ({ transId, deliver }) => {
          const undone = standing(conversions).findLast(
            (each) => !transId || each.transId === transId,
          )
          if (!undone)
            throw new Refusal(404, 'not_found', 'There is no such conversion to charge back.')
          undone.isChargedBack = true
          if (deliver) await courier.send(postbackFor(undone, 2))
          return { ids: [undone.transId] }
        },
      ),
      'adswed/repeat': action(
        z.strictObject({ change: z.record(z.string(), z.string()).default({}) }),
        async ({ change }) => {
          const last = courier.sent.at(-1)?.fields
          if (last) await courier.send({ ...last, ...change })
          return { ids: last ? [last.transId] : [] }
        },
      ),
      'adswed/retry': async () => ({ ids: await courier.retry() }),
      'adswed/edit-offer': action(offerEdit, ({ id, withdrawn, ...change }) => {
        const offer = Object.assign(findOffer(id), change, { updatedAt: clock.now() })
        if (withdrawn) catalogue.offers = catalogue.offers.filter((each) => each !== offer)
      }),
    },
    live() {
      if (clock.now() - livedAt < CONVERT_EVERY_MS) return
      livedAt = clock.now()
      void courier.retry().then(() => complete({ count: 1, deliver: true }))
    },
    state() {
      const [gross, net] = [centsOf(conversions), centsOf(standing(conversions))]
      return {
        ...settings,
        edition: dialect.choices.edition,
        revenue: dollars(gross),
        chargebacks: dollars(gross - net),
        net: dollars(net),
        postbacks: courier.sent,
      }
    },
  }
}
