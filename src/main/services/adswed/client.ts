import { createHash } from 'node:crypto'
import type { z } from 'zod'
import type { ReportRequest } from '../../../shared/contract/offerwall.ts'
import { invalidField, PlacardError } from '../../../shared/errors.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { Connection } from '../../accounts/store.ts'
import type { Budget } from '../../net/budget.ts'
import type { Lane } from '../../net/lanes.ts'
import type { HttpReply } from '../../net/http.ts'
import {
  isWebPage,
  jsonOf,
  rateLimitError,
  readJson,
  retryAfterMs,
  webPageError,
} from '../../net/reply.ts'
import { OFFER_LIMIT, OTHER_LIMIT, resetInMs } from './assumptions.ts'
import type { Parts } from './parts.ts'
import {
  bannersReply,
  initReply,
  offersReply,
  refusalReply,
  reportReply,
  rewardsReply,
} from './wire.ts'

export const SERVICE = 'AdswedMedia'
export const OFFERS_PER_PAGE = 500
export const MOST_BANNERS = 5

const DEFAULT_PAUSE_MS = 10 * MINUTE

type Fields = Record<string, string | number | undefined>

export interface Turn {
  lane: Lane
  signal?: AbortSignal
}

export function keysOf({ credentials: { siteKey, siteSecret } }: Connection) {
  if (!siteKey) throw invalidField('credentials.siteKey', 'Paste the site’s Public Key.')
  if (!siteSecret) throw invalidField('credentials.siteSecret', 'Paste the site’s Secret Key.')
  return { siteKey, siteSecret }
}

/** The same for one site across a new secret, and across being removed and connected again. */
export function siteOf(connection: Connection): string {
  return createHash('sha256').update(keysOf(connection).siteKey).digest('hex').slice(0, 16)
}

function queryOf(fields: Fields): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined)
  return given.map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`).join('&')
}

/** Throws if the account is another service's. */
export const connectionOf = ({ accounts }: Pick<Parts, 'accounts'>, accountId: string) =>
  accounts.connection(accounts.get(accountId, 'adswed').id)

export const clientFor = (parts: Parts, accountId: string) =>
  createClient(parts, connectionOf(parts, accountId))

export type Client = ReturnType<typeof createClient>

export function createClient({ api, budgets, clock, log }: Parts, connection: Connection) {
  const { siteKey, siteSecret } = keysOf(connection)
  const keys = { site_key: siteKey, site_secret: siteSecret }
  const site = siteOf(connection)
  const offerBudget = budgets(`adswed offers ${site}`, [OFFER_LIMIT])
  const otherBudget = budgets(`adswed ${site}`, [OTHER_LIMIT])
  // An error page may quote the query string, where the secret is percent-encoded.
  log.conceal(encodeURIComponent(siteSecret))

  function followLimit(reply: HttpReply, budget: Budget) {
    const reset = resetInMs(reply.headers.get('x-ratelimit-reset'), clock.now())
    if (reply.status === 429) {
      const ms = reset ?? retryAfterMs(reply, clock.now()) ?? DEFAULT_PAUSE_MS
      budget.pause(ms)
      throw rateLimitError(SERVICE, ms)
    }
    if (reset && reply.headers.get('x-ratelimit-remaining') === '0') budget.pause(reset)
  }

  function throwIfRefused(reply: HttpReply) {
    if (isWebPage(reply)) throw webPageError(reply)
    if (reply.status === 401) {
      const message = `${SERVICE} refused the keys. Copy the Public Key and Secret Key again from Setup in its dashboard.`
      throw new PlacardError('token_refused', message)
    }
    if (reply.status === 403 || (reply.status === 202 && reply.body.includes('pending_site'))) {
      const message = `${SERVICE} has not approved this site for its API yet. Check the site’s status in its dashboard.`
      throw new PlacardError('out_of_scope', message)
    }
    const refusal = refusalReply.safeParse(jsonOf(reply)).data
    if (!refusal) return
    const said = log.scrub(refusal.error ?? refusal.message ?? 'nothing more')
    throw new PlacardError('service_rejected', `${SERVICE} refused. It said: ${said}`)
  }

  async function send<Schema extends z.ZodType>(
    path: string,
    schema: Schema,
    request: Partial<Turn> & {
      query?: Fields
      json?: Fields
      budget?: Budget
      repeatable?: boolean
    },
  ) {
    const { query, json, signal, lane = 'click', budget = otherBudget } = request
    const reply = await api({
      service: SERVICE,
      url: `${connection.baseUrl}${path}${query ? `?${queryOf(query)}` : ''}`,
      method: json ? 'POST' : 'GET',
      headers: { accept: 'application/json', ...(json && { 'content-type': 'application/json' }) },
      body: json && JSON.stringify(json),
      budgets: [budget],
      lane,
      signal,
      repeatable: request.repeatable ?? false,
      accept: [401, 403, 429],
    })
    followLimit(reply, budget)
    throwIfRefused(reply)
    return readJson(reply, schema)
  }

  return {
    site,
    offersFreeIn: offerBudget.freeIn,
    /** Names the page both ways, because the live service and its documentation differ. */
    offers(offset: number, since: string | undefined, signal: AbortSignal) {
      const paging = { limit: OFFERS_PER_PAGE, offset, take: OFFERS_PER_PAGE, skip: offset }
      const query = { ...keys, ...paging, updated_since: since }
      const turn = { lane: 'list', signal } as const
      return send('/api/v1/offers', offersReply, { ...turn, query, budget: offerBudget })
    },
    report({ from, to, groupBy, offerId }: Omit<ReportRequest, 'accountId'>, turn: Turn) {
      const query = { ...keys, from, to, group_by: groupBy, offer_id: offerId }
      return send('/api/v1/reports', reportReply, { ...turn, query, repeatable: true })
    },
    init: (userId: string) =>
      send('/api/sdk/v1/init', initReply, { json: { app_key: siteKey, user_id: userId } }),
    rewards: (userId: string, sessionId: string) =>
      send('/api/sdk/v1/rewards', rewardsReply, {
        query: { app_key: siteKey, user_id: userId, session_id: sessionId },
      }),
    banners: (userId: string, size: string) =>
      send('/api/banners/v1/native', bannersReply, {
        query: { site_key: siteKey, sub_id: userId, size, limit: MOST_BANNERS },
      }),
  }
}
