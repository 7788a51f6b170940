import type { z } from 'zod'
import { serviceNames } from '../../../shared/contract/accounts.ts'
import { hasCode } from '../../../shared/errors.ts'
import { HOUR, MINUTE, SECOND } from '../../../shared/time.ts'
import type { ApiRequest } from '../../net/api.ts'
import { blanksIn, describeBlanks } from '../../net/blank-fields.ts'
import type { Lane } from '../../net/lanes.ts'
import { jsonOf, readJson } from '../../net/reply.ts'
import { currentOrigin } from './assumptions.ts'
import type { Parts } from './parts.ts'
import {
  bidsReply,
  documentedState,
  healthReply,
  healthSlotTime,
  type State,
  v3State,
  versionReply,
} from './wire.ts'

const LIMITS = [
  { requests: 15, perMs: SECOND },
  { requests: 180, perMs: MINUTE },
]

/** `receivedAt` is when the body came, which a 304 does not change. */
export interface Reading<Body> {
  body: Body
  receivedAt: number
  gaps: string[]
}

type Read<Body> = (signal?: AbortSignal) => Promise<Reading<Body>>

/** Keeps to whichever of a newer and an older route last answered. */
function eitherRoute<Body>(newer: Read<Body>, older: Read<Body>): Read<Body> {
  let [first, second] = [newer, older]
  return async (signal) => {
    try {
      return await first(signal)
    } catch (error) {
      if (!hasCode(error, 'not_found')) throw error
      ;[first, second] = [second, first]
      return first(signal)
    }
  }
}

export function createClient(
  { api, budgets, clock }: Pick<Parts, 'api' | 'budgets' | 'clock'>,
  baseUrl: string,
  lane: Lane,
) {
  const origin = currentOrigin(baseUrl)
  const budget = budgets(`ore ${origin}`, LIMITS)
  /** Counts deployments, so that a reply in flight cannot leave the tag of one that is gone. */
  let deployment = 0
  /** The last that any route stated. */
  let slotMs: number | null = null
  let versionMissedAt = -Infinity

  const send = (path: string, request: Partial<ApiRequest> = {}) =>
    api({
      service: serviceNames.ore,
      url: origin + path,
      budgets: [budget],
      lane,
      // The next poll is the retry, and the service asks for no bursts during an outage.
      repeatable: false,
      ...request,
      headers: { Accept: 'application/json', ...request.headers },
    })

  function route<Body>(path: string, schema: z.ZodType<Body>): Read<Body> {
    let last: { reading: Reading<Body>; etag: string | null; deployment: number } | undefined
    return async (signal) => {
      const askedIn = deployment
      const known = last?.deployment === askedIn ? last : undefined
      const etag = known?.etag
      const unlessSame = etag ? { headers: { 'If-None-Match': etag }, accept: [304] } : {}
      const reply = await send(path, { ...unlessSame, signal })
      if (known && reply.status === 304) return known.reading
      const [body, json] = [readJson(reply, schema), jsonOf(reply)]
      // Any part may be missing for a while, so only one that is there and unreadable is a gap.
      const blanks = blanksIn([json], schema).filter(({ cause }) => cause === 'unreadable')
      const gaps = describeBlanks(`ORE’s ${path}`, blanks)
      slotMs = healthSlotTime.safeParse(json).data ?? slotMs
      const reading = { body, receivedAt: clock.now(), gaps }
      last = { reading, etag: reply.headers.get('etag'), deployment: askedIn }
      return reading
    }
  }

  const state = eitherRoute(route('/v3/state', v3State), route('/state', documentedState))
  const version = route('/version', versionReply)

  return {
    send,
    async state(signal?: AbortSignal): Promise<Reading<State>> {
      const reading = await state(signal)
      slotMs = reading.body.slotDurationMs ?? slotMs
      return { ...reading, body: { ...reading.body, slotDurationMs: slotMs } }
    },
    bids: eitherRoute(route('/v3/bids', bidsReply), route('/bids', bidsReply)),
    health: route('/v3/health', healthReply),
    /** Null where the service no longer has the route, which is then tried once an hour. */
    async version(signal: AbortSignal) {
      if (Math.abs(clock.now() - versionMissedAt) < HOUR) return null
      try {
        return (await version(signal)).body.version
      } catch (error) {
        if (!hasCode(error, 'not_found')) throw error
        versionMissedAt = clock.now()
        return null
      }
    },
    /** Drops the tags of a deployment that has been replaced. */
    forget: () => void deployment++,
  }
}
