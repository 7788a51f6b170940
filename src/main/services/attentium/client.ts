import { z } from 'zod'
import { serviceNames } from '../../../shared/contract/accounts.ts'
import { SECOND } from '../../../shared/time.ts'
import type { ApiRequest } from '../../net/api.ts'
import type { HttpReply } from '../../net/http.ts'
import { jsonOf, readJson, statusError } from '../../net/reply.ts'
import { REQUESTS_A_SECOND } from './assumptions.ts'
import type { Parts } from './parts.ts'
import {
  builderReply,
  type Demand,
  escrowDemand,
  oracleReply,
  orderReply,
  resultsReply,
  treasuryDemand,
  type VerifyBody,
  verifyReply,
} from './wire.ts'

export interface Proof {
  wallet: string
  signature: string
  campaignId: string
  builderCode: string | null
}

/** Long enough for its moderation, and short enough for several tries inside the window. */
const VERIFY_TIMEOUT_MS = 20 * SECOND

const withTransaction = z.object({ transaction: z.string() })
const withError = z.object({ error: z.string() })

export type Client = ReturnType<typeof createClient>

export function createClient(
  parts: Pick<Parts, 'api' | 'http' | 'budgets' | 'log'>,
  origin: string,
) {
  const { api, http, budgets, log } = parts
  const service = serviceNames.attentium

  function send(path: string, request: Partial<ApiRequest> = {}) {
    const limit = { requests: REQUESTS_A_SECOND, perMs: SECOND }
    return api({
      service,
      url: `${origin}/v1/${path}`,
      budgets: [budgets(`attentium ${origin}`, [limit])],
      lane: request.signal ? 'list' : 'click',
      repeatable: true,
      ...request,
    })
  }

  const verifying = (body: VerifyBody, headers: Record<string, string>) => ({
    method: 'POST' as const,
    headers: { 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify(body),
  })

  /** A proxy's 404 must not pass for Attentium's word that there is no such thing. */
  function isMissing(reply: HttpReply): boolean {
    if (reply.status !== 404) return false
    if (withError.safeParse(jsonOf(reply)).success) return true
    throw statusError(reply, log.scrub)
  }

  return {
    price: async (duration: number) =>
      readJson(await send(`oracle/quote?duration=${duration}`), oracleReply),

    /** Without `X-Agent-Key`, which the docs leave out here, the answer is a treasury invoice. */
    async demand(body: VerifyBody, wallet: string): Promise<Demand> {
      const request = verifying(body, { 'X-Agent-Key': wallet })
      const reply = await send('verify', { ...request, accept: [402] })
      const isEscrow = withTransaction.safeParse(jsonOf(reply)).success
      return isEscrow ? readJson(reply, escrowDemand) : readJson(reply, treasuryDemand)
    },

    /** Outside the budget: a pause that a poll brought on must not use up the window. */
    async redeem(body: VerifyBody, { wallet, signature, campaignId, builderCode }: Proof) {
      const request = verifying(body, {
        'X-Agent-Key': wallet,
        'X-Solana-Tx-Signature': signature,
        'X-Campaign-Id': campaignId,
        ...(builderCode && { 'X-Builder-Code': builderCode }),
      })
      const url = `${origin}/v1/verify`
      const reply = await http({ service, url, timeoutMs: VERIFY_TIMEOUT_MS, ...request })
      return { status: reply.status, ...verifyReply.parse(jsonOf(reply)) }
    },

    /** Null where the key is refused or the campaign is not found. */
    async results(signature: string, readKey: string, signal?: AbortSignal) {
      const path = `campaigns/${signature}/results?${new URLSearchParams({ key: readKey }).toString()}`
      const reply = await send(path, { signal, accept: [401, 404] })
      return reply.status >= 400 ? null : readJson(reply, resultsReply)
    },

    /** Null where the payment never became an order. It needs no key. */
    async order(signature: string, signal?: AbortSignal) {
      const reply = await send(`orders/${signature}`, { signal, accept: [404] })
      return isMissing(reply) ? null : readJson(reply, orderReply)
    },

    /** Null for a code that Attentium has not registered. */
    async builder(code: string) {
      const reply = await send(`builders/${encodeURIComponent(code)}/balance`, { accept: [404] })
      return isMissing(reply) ? null : readJson(reply, builderReply)
    },
  }
}
