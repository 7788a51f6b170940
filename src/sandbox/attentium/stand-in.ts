import { Hono } from 'hono'
import type { Clock } from '../common/clock.ts'
import { asRefusal } from '../common/refusal.ts'
import type { Env, StandIn } from '../common/stand-in.ts'
import type { Clusters } from '../solana/clusters.ts'
import { attentiumActions } from './actions.ts'
import { speakAttentium } from './dialect.ts'
import { createOrders } from './order.ts'
import { routes } from './routes.ts'
import { createTill, TREASURY } from './till.ts'
import { createWorkers } from './workers.ts'

interface Options {
  clock: Clock
  clusters: Clusters
  wallet: string
}

export function createAttentium({ clock, clusters, wallet }: Options): StandIn {
  const orders = createOrders(clock.now)
  const till = createTill({ clock, clusters, orders })
  const workers = createWorkers(clock)

  const app = new Hono<Env>()
    .route('/v1', routes({ clock, orders, till }))
    .notFound((c) => c.html(`<pre>Cannot ${c.req.method} that path</pre>`, 404))
    .onError((error, c) => {
      const { code, message, status } = asRefusal(error)
      return c.json({ error: code, message: message || undefined }, status)
    })

  return {
    name: 'attentium',
    ...speakAttentium(app.fetch),
    errorBody: (message) => ({ error: 'server_error', message }),
    actions: attentiumActions({ clusters, orders, till, workers, wallet }),
    live() {
      for (const order of orders.all()) {
        if (order.working > 0) void workers.answer(order)
        else workers.take(order)
      }
    },
    state: () => ({
      ...till.settings,
      treasury: TREASURY,
      quotes: till.quotes,
      orders: orders.all(),
      webhooks: workers.webhooks,
    }),
  }
}
