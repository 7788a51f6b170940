import { serviceNames } from '../../../shared/contract/accounts.ts'
import type { NetworkId } from '../../../shared/networks.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { ApiRequest } from '../../net/api.ts'
import type { Priority } from '../../net/budget.ts'
import { readJson } from '../../net/reply.ts'
import type { Parts } from '../../parts.ts'
import type { BannerImage } from './image.ts'
import { paidReply, quoteReply, sizesReply, walletReply } from './schemas.ts'

const REQUESTS_A_MINUTE = { sizes: 2, wallet: 2, submit: 10, 'submit/pay': 10 }

interface Submission {
  image: BannerImage
  sizeId: string
  targetUrl: string
  wallet: string
  network: NetworkId
}

export type Client = ReturnType<typeof createClient>

/** Limits are per route and caller's address, so each route has one budget for an origin. */
export function createClient({ api, budgets }: Pick<Parts, 'api' | 'budgets'>, origin: string) {
  function send(
    route: keyof typeof REQUESTS_A_MINUTE,
    { path = '', ...request }: Partial<ApiRequest> & { path?: string; priority: Priority },
  ) {
    const limit = { requests: REQUESTS_A_MINUTE[route], perMs: MINUTE }
    return api({
      service: serviceNames.blocklottos,
      url: `${origin}/api/ads/${route}${path}`,
      headers: { Accept: 'application/json' },
      budgets: [budgets(`blocklottos ${origin} ${route}`, [limit])],
      // A quick retry of a read would use up the whole minute's allowance.
      repeatable: false,
      ...request,
    })
  }

  return {
    sizes: async () => readJson(await send('sizes', { priority: 'action' }), sizesReply),

    /** Always queues, first come first served: so polls cannot starve the search for a lost ad. */
    async adsOf(wallet: string, signal: AbortSignal) {
      const reply = await send('wallet', {
        path: `/${wallet}`,
        priority: 'background',
        signal,
        accept: [404],
      })
      return reply.status === 404 ? { ads: [], unreadable: 0 } : readJson(reply, walletReply)
    },

    async quoteSubmission({ image, sizeId, targetUrl, wallet, network }: Submission) {
      const body = new FormData()
      const file = new Blob([image.bytes], { type: image.mediaType })
      body.set('image', file, `banner.${image.extension}`)
      body.set('size_id', sizeId)
      body.set('target_url', targetUrl)
      body.set('wallet_address', wallet)
      body.set('network', network)
      const request = { method: 'POST', body, priority: 'action', timeoutMs: MINUTE } as const
      return readJson(await send('submit', { ...request, repeatable: true }), quoteReply)
    },

    /** Null while the service has not seen the transfer on the chain. */
    async confirmSubmission(quoteId: string, txHash: string) {
      const body = new URLSearchParams({ quote_id: quoteId, tx_hash: txHash })
      const request = { method: 'POST', body, priority: 'action' } as const
      const reply = await send('submit/pay', { ...request, accept: [402] })
      return reply.status === 402 ? null : readJson(reply, paidReply)
    },
  }
}
