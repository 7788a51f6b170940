import { randomBytes } from 'node:crypto'
import { Hono } from 'hono'
import { z } from 'zod'
import { type Clock, DAY, isoTime } from '../common/clock.ts'
import { parseJson, Refusal, validate } from '../common/refusal.ts'
import type { Env } from '../common/stand-in.ts'
import { COINS_PER_CENT } from './catalogue.ts'
import { drawPicture } from './picture.ts'
import { standing } from './report.ts'
import { KEYS, type Site, SITE_NAME } from './site.ts'

const POLL_SECONDS = 15

const user = z.object({ app_key: z.string(), user_id: z.string().min(1) })
const bannerQuery = z.object({
  site_key: z.string(),
  sub_id: z.string().min(1),
  size: z.enum(['320x50', '300x250', '728x90']).default('320x50'),
  limit: z.coerce.number().int().min(1).max(5).default(1),
})

function admit(key: string) {
  if (key !== KEYS.siteKey) throw new Refusal(401, 'unauthorised', 'Invalid site key')
}

/** What a publisher's app calls with the public key: the SDK, native banners and their pictures. */
export function appRoutes({ site, clock }: { site: Site; clock: Clock }) {
  const sessions = new Map<string, { userId: string; endsAt: number; seen: number }>()
  return new Hono<Env>()
    .post('/api/sdk/v1/init', async (c) => {
      const isJson = c.req.header('content-type')?.includes('json')
      const body = isJson ? parseJson(await c.req.text()) : await c.req.parseBody()
      const { app_key: key, user_id: userId } = validate(user, body, 422)
      admit(key)
      const id = randomBytes(32).toString('hex')
      sessions.set(id, { userId, endsAt: clock.now() + DAY, seen: site.conversions.length })
      const offerwall = new URL(`/offer/${key}/${encodeURIComponent(userId)}`, c.req.url)
      return c.json({
        success: true,
        session_id: id,
        site: { name: SITE_NAME, currency: 'coins', decimals: 2 },
        config: { offerwall_url: offerwall.href, poll_interval: POLL_SECONDS },
      })
    })
    .get('/api/sdk/v1/rewards', (c) => {
      const query = validate(user.extend({ session_id: z.string() }), c.req.query(), 422)
      admit(query.app_key)
      const session = sessions.get(query.session_id)
      if (session?.userId !== query.user_id || session.endsAt <= clock.now()) {
        throw new Refusal(422, 'invalid_session', 'Unknown or expired session')
      }
      const fresh = standing(site.conversions.slice(session.seen))
      session.seen = site.conversions.length
      const rewards = fresh
        .filter(({ subId }) => subId === session.userId)
        .map(({ transId, offer, at }) => ({
          trans_id: transId,
          reward: offer.cents * COINS_PER_CENT,
          offer_name: offer.name,
          timestamp: isoTime(at),
        }))
      return c.json({ success: true, rewards, next_poll: POLL_SECONDS })
    })
    .get('/api/banners/v1/native', (c) => {
      const {
        site_key: key,
        sub_id: subId,
        size,
        limit,
      } = validate(bannerQuery, c.req.query(), 422)
      admit(key)
      const { origin } = new URL(c.req.url)
      const [width, height] = size.split('x').map(Number)
      const banners = [42, 43].slice(0, limit).map((id) => {
        const tracking = `campaign_id=${id}&site_key=${key}&sub_id=${encodeURIComponent(subId)}`
        return {
          id,
          image_url: site.settings.bannerImage ?? `${origin}/asset/${size}/${id}.png`,
          click_url: `${origin}/api/banners/v1/click?${tracking}`,
          impression_url: `${origin}/api/banners/v1/impression?${tracking}`,
          width,
          height,
        }
      })
      return c.json({ success: true, banners })
    })
    .on('GET', ['/click', '/api/banners/v1/click', '/api/banners/v1/impression'], (c) =>
      c.json({ success: true }),
    )
    .get('/asset/:size/:file', (c) => {
      const [, width, height, id] =
        /^\/asset\/(\d{1,3})x(\d{1,3})\/(\d+)\.png$/.exec(c.req.path) ?? []
      if (!id) return c.notFound()
      return c.body(drawPicture(Number(id), Number(width), Number(height)), 200, {
        'content-type': 'image/png',
      })
    })
}
