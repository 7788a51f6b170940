import type { z } from 'zod'
import { serviceNames } from '../../../../shared/contract/accounts.ts'
import { hasCode, PlacardError } from '../../../../shared/errors.ts'
import { MINUTE } from '../../../../shared/time.ts'
import type { ApiRequest } from '../../../net/api.ts'
import { jsonOf, readJson } from '../../../net/reply.ts'
import type { Parts } from '../parts.ts'
import {
  drawsReply,
  errorReply,
  jackpotReply,
  prizeReply,
  proofReply,
  quoteReply,
  statsReply,
  ticketsReply,
} from './wire.ts'

export type Route =
  | 'jackpot'
  | 'stats'
  | 'lottery/draw-history'
  | 'lottery/draw-proof'
  | 'lottery/tickets'
  | 'lottery/check-prizes'
  | 'lottery/build-ticket-tx'

const MOST_DRAWS_A_READ = 10

export function createLotteryClient({ api, budgets }: Parts, origin: string) {
  const budgetOf = (route: Route) =>
    budgets(`blocklottos ${origin} ${route}`, [
      { requests: route === 'lottery/build-ticket-tx' ? 10 : 2, perMs: MINUTE },
    ])

  async function send<Body>(
    route: Route,
    schema: z.ZodType<Body>,
    { rest = '', ...request }: Partial<ApiRequest> & { rest?: string },
  ): Promise<Body> {
    const reply = await api({
      service: serviceNames.blocklottos,
      url: `${origin}/api/${route}${rest}`,
      budgets: [budgetOf(route)],
      lane: 'list',
      repeatable: false,
      ...request,
    })
    const refusal = errorReply.safeParse(jsonOf(reply)).data
    if (!refusal) return readJson(reply, schema)
    const message = `Block Lottos reported an error. ${refusal.message.slice(0, 300)}`
    throw new PlacardError('service_rejected', message.trim())
  }

  return {
    /** How long until a read of this route would go out without waiting. */
    freeIn: (route: Route) => budgetOf(route).freeIn(),
    jackpot: (signal: AbortSignal) => send('jackpot', jackpotReply, { signal }),
    nextDraw: (signal: AbortSignal) => send('stats', statsReply, { signal }),
    latestDraws: (signal: AbortSignal) =>
      send('lottery/draw-history', drawsReply, { rest: `?limit=${MOST_DRAWS_A_READ}`, signal }),
    draw: (number: number, signal: AbortSignal) =>
      send('lottery/draw-history', drawsReply, { rest: `?draw_id=${number}`, signal }),
    /** A 404 says that there is no proof yet, and so no cutoff. */
    isInCutoff: (request: Partial<ApiRequest>) =>
      send('lottery/draw-proof', proofReply, request).catch((error: unknown) => {
        if (hasCode(error, 'not_found')) return false
        throw error
      }),
    tickets: (wallet: string, signal: AbortSignal) =>
      send('lottery/tickets', ticketsReply, { rest: `/${wallet}`, signal }),
    prize: (wallet: string, signal: AbortSignal) =>
      send('lottery/check-prizes', prizeReply, { rest: `/${wallet}`, signal }),
    quote: (wallet: string, numbers: number[]) =>
      send('lottery/build-ticket-tx', quoteReply, {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify({ numbers, wallet_address: wallet }),
        lane: 'click',
        repeatable: true,
      }),
  }
}
