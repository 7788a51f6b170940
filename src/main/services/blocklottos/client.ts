import type { z } from 'zod'
import { serviceNames } from '../../../shared/contract/accounts.ts'
import type { BannerNetwork, RunDays } from '../../../shared/contract/banners.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { ApiRequest } from '../../net/api.ts'
import type { Lane } from '../../net/lanes.ts'
import { readJson } from '../../net/reply.ts'
import type { BannerImage } from './image.ts'
import type { Parts } from './parts.ts'
import {
  activatedReply,
  paidReply,
  quoteReply,
  sizesReply,
  statusReply,
  walletReply,
} from './wire.ts'

const REQUESTS_A_MINUTE = {
  sizes: 2,
  wallet: 2,
  status: 2,
  submit: 10,
  'submit/pay': 10,
  activate: 10,
  'activate/pay': 10,
}
type Route = keyof typeof REQUESTS_A_MINUTE

interface Payer {
  wallet: string
  network: BannerNetwork
}

interface Submission extends Payer {
  image: BannerImage
  sizeId: string
  targetUrl: string
}

export type Client = ReturnType<typeof createClient>

/** Limits are per route and caller's address, so each route has one budget for an origin. */
export function createClient({ api, budgets }: Pick<Parts, 'api' | 'budgets'>, origin: string) {
  const budgetOf = (route: Route) =>
    budgets(`blocklottos ${origin} ${route}`, [
      { requests: REQUESTS_A_MINUTE[route], perMs: MINUTE },
    ])

  function send(
    route: Route,
    { path = '', ...request }: Partial<ApiRequest> & { path?: string; lane: Lane },
  ) {
    return api({
      service: serviceNames.blocklottos,
      url: `${origin}/api/ads/${route}${path}`,
      headers: { Accept: 'application/json' },
      budgets: [budgetOf(route)],
      // A quick retry of a read would use up the whole minute's allowance.
      repeatable: false,
      ...request,
    })
  }

  /** Always queues, first come first served: so polls cannot starve the search for a lost ad. */
  async function lookUp(route: 'wallet' | 'status', key: string, signal: AbortSignal) {
    const path = `/${encodeURIComponent(key)}`
    const reply = await send(route, { path, lane: 'list', signal, accept: [404] })
    return reply.status === 404 ? null : reply
  }

  async function quote(route: 'submit' | 'activate', body: FormData | URLSearchParams) {
    const request = { method: 'POST', body, lane: 'click', timeoutMs: MINUTE } as const
    return readJson(await send(route, { ...request, repeatable: true }), quoteReply)
  }

  /** Its result is null while the service has not seen the transfer on the chain. */
  function confirming<Schema extends z.ZodType>(route: Route, schema: Schema) {
    return async (quoteId: string, txHash: string) => {
      const body = new URLSearchParams({ quote_id: quoteId, tx_hash: txHash })
      const reply = await send(route, { method: 'POST', body, lane: 'click', accept: [402] })
      return reply.status === 402 ? null : readJson(reply, schema)
    }
  }

  return {
    /** How long until a read of this route would go out without waiting. */
    freeIn: (route: 'wallet' | 'status') => budgetOf(route).freeIn(),

    sizes: async () => readJson(await send('sizes', { lane: 'click' }), sizesReply),

    async adsOf(wallet: string, signal: AbortSignal) {
      const reply = await lookUp('wallet', wallet, signal)
      return reply ? readJson(reply, walletReply) : { ads: [], unreadable: 0, stated: 0, gaps: [] }
    },

    /** Null for an ad that the service does not know. */
    async statusOf(adId: string, signal: AbortSignal) {
      const reply = await lookUp('status', adId, signal)
      return reply && readJson(reply, statusReply)
    },

    quoteSubmission({ image, sizeId, targetUrl, wallet, network }: Submission) {
      const body = new FormData()
      const file = new Blob([image.bytes], { type: image.mediaType })
      body.set('image', file, `banner.${image.extension}`)
      body.set('size_id', sizeId)
      body.set('target_url', targetUrl)
      body.set('wallet_address', wallet)
      body.set('network', network)
      return quote('submit', body)
    },

    quoteActivation({ adId, days, wallet, network }: Payer & { adId: string; days: RunDays }) {
      const fields = { submission_id: adId, duration: `${days}d`, wallet_address: wallet, network }
      return quote('activate', new URLSearchParams(fields))
    },

    confirmSubmission: confirming('submit/pay', paidReply),
    confirmActivation: confirming('activate/pay', activatedReply),
  }
}
