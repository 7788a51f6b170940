import { Hono, type MiddlewareHandler } from 'hono'
import { z } from 'zod'
import { type Clock, DAY, HOUR, isoDate, SECOND } from '../common/clock.ts'
import type { RateLimits } from '../common/rate-limits.ts'
import { Refusal, validate } from '../common/refusal.ts'
import type { Env } from '../common/stand-in.ts'
import { DEVICES, documentedOffer, liveOffer, type Offer } from './catalogue.ts'
import type { AdswedChoices } from './dialect.ts'
import { reportOn } from './report.ts'
import { KEYS, type Site } from './site.ts'

const OFFER_LIMIT = { requests: 10, perMs: HOUR }

const size = z.coerce.number().int().min(1).max(500).default(100)
const start = z.coerce.number().int().min(0).default(0)

const offersQuery = z.object({
  limit: size,
  offset: start,
  take: size,
  skip: start,
  type: z.enum(['offer', 'multireward']).optional(),
  country: z.string().length(2).optional(),
  device: z.enum(DEVICES).optional(),
  min_payout: z.coerce.number().default(0),
  updated_since: z.union([z.iso.datetime({ offset: true }), z.iso.date()]).optional(),
})

const reportQuery = z.object({
  from: z.iso.date().optional(),
  to: z.iso.date().optional(),
  group_by: z.enum(['day', 'offer', 'country']).default('day'),
  offer_id: z.coerce.number().optional(),
})

function fits(offer: Offer, query: z.infer<typeof offersQuery>): boolean {
  const { type, country, device, updated_since: since } = query
  return (
    (!type || offer.isMultiReward === (type === 'multireward')) &&
    (!country || offer.countries.length === 0 || offer.countries.includes(country)) &&
    (!device || offer.device === device) &&
    (!since || offer.updatedAt >= Date.parse(since)) &&
    offer.cents / 100 >= query.min_payout
  )
}

/** The Offers and Report APIs, which take the site's secret. */
export function publisherRoutes({
  site,
  clock,
  limits,
  dialect,
}: {
  site: Site
  clock: Clock
  limits: RateLimits
  dialect: AdswedChoices
}) {
  const admit: MiddlewareHandler<Env> = async (c, next) => {
    if (
      c.req.query('site_key') !== KEYS.siteKey ||
      c.req.query('site_secret') !== KEYS.siteSecret
    ) {
      throw new Refusal(401, 'unauthorised', 'Invalid site_key or site_secret')
    }
    const { approval } = site.settings
    if (approval === 'refused')
      throw new Refusal(403, 'forbidden', 'Site not approved for API access')
    return approval === 'pending' ? c.json({ success: false, status: 'pending_site' }, 202) : next()
  }

  return new Hono<Env>()
    .use(admit)
    .get('/offers', (c) => {
      const isLive = dialect.edition === 'live'
      const { allowed, remaining, resetSeconds } = limits.take('offers', OFFER_LIMIT)
      c.header('X-RateLimit-Remaining', String(remaining))
      c.header(
        'X-RateLimit-Reset',
        String(resetSeconds + (isLive ? Math.ceil(clock.now() / SECOND) : 0)),
      )
      if (!allowed) return c.json({ success: false, error: 'Rate limit exceeded' }, 429)

      const query = validate(offersQuery, c.req.query(), 422)
      const { origin } = new URL(c.req.url)
      const all = site.catalogue.offers.filter((offer) => fits(offer, query))
      if (isLive) {
        const data = all
          .slice(query.skip, query.skip + query.take)
          .map((offer) => liveOffer(offer, origin))
        return c.json({ success: true, offers: { data } })
      }
      const offers = all
        .slice(query.offset, query.offset + query.limit)
        .map((offer) => documentedOffer(offer, origin))
      const count = (dialect.count === 'of-all' ? all : offers).length
      return c.json({ success: true, count, offers })
    })
    .get('/reports', (c) => {
      const today = isoDate(clock.now())
      const query = validate(reportQuery, c.req.query(), 422)
      const { from = isoDate(clock.now() - 30 * DAY), to = today, offer_id: offerId } = query
      if (from > to) throw new Refusal(422, 'invalid_request', 'from must not be after to')
      const chosen = site.conversions.filter(
        ({ day, offer }) =>
          day >= from && day <= to && (offerId === undefined || offer.id === offerId),
      )
      return c.json({
        success: true,
        site: { id: 10, key: KEYS.siteKey },
        period: { from, to },
        ...reportOn(chosen, query.group_by, today),
      })
    })
}
