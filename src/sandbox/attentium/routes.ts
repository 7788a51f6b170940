import { Hono } from 'hono'
import type { Clock } from '../common/clock.ts'
import { parseJson, Refusal } from '../common/refusal.ts'
import type { Env } from '../common/stand-in.ts'
import { netBid, orderReply, resultsReply, type Orders } from './order.ts'
import { DURATIONS, NET_SHARE, readTerms, sentence } from './terms.ts'
import type { Till } from './till.ts'

/** Other buyers' open net bids, by duration, so that the oracle has a market to beat. */
const RIVAL_BIDS: Record<number, number[]> = { 30: [0.0255, 0.034, 0.0425], 60: [0.017] }

export function routes({ clock, orders, till }: { clock: Clock; orders: Orders; till: Till }) {
  const timestamp = () => new Date(clock.now()).toISOString()
  const openOrders = () => orders.all().filter(({ status }) => status === 'open')

  return new Hono<Env>()
    .post('/verify', async (c) =>
      till.verify(readTerms(parseJson(await c.req.text())), c.req.raw.headers),
    )
    .get('/status', (c) =>
      c.json({
        status: 'ok',
        stats: { active_orders: openOrders().length },
        timestamp: timestamp(),
      }),
    )
    .get('/oracle/quote', (c) => {
      const duration = Number.parseInt(c.req.query('duration') ?? '') || 30
      if (!DURATIONS.includes(duration)) {
        throw new Refusal(400, 'invalid_duration', 'Duration must be 10, 30, or 60 seconds')
      }
      const ours = openOrders().filter((order) => order.duration === duration)
      const bids = [...(RIVAL_BIDS[duration] ?? []), ...ours.map(netBid)]
      const toBeat = Math.round(((Math.max(0, ...bids) + 0.01) / NET_SHARE) * 100)
      return c.json({
        duration,
        gross_bid_cents: toBeat,
        market_depth: bids.length,
        timestamp: timestamp(),
      })
    })
    .get('/orders/:signature', (c) => {
      const order = orders.get(c.req.param('signature'))
      if (order) return c.json(orderReply(order))
      throw new Refusal(404, 'order_not_found', 'No order found with this transaction hash')
    })
    .get('/campaigns/:signature/results', (c) => {
      const order = orders.get(c.req.param('signature'))
      if (!order) {
        throw new Refusal(404, 'campaign_not_found', 'No campaign found with this transaction hash')
      }
      if (c.req.query('key') === order.readKey) return c.json(resultsReply(order))
      throw new Refusal(401, 'unauthorized', 'Invalid or missing read_key.')
    })
    .get('/builders/:code/balance', async (c) => {
      const code = c.req.param('code')
      const builder = (await till.escrow()).builder(code)
      if (!builder) throw sentence(404, 'Builder account not found on-chain')
      return c.json({
        code,
        wallet: builder.wallet,
        claimableBalance: Number(builder.balance) / 1e6,
        lifetimeEarnings: Number(builder.earned) / 1e6,
      })
    })
}
