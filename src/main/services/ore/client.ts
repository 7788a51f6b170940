import type { z } from 'zod'
import { serviceNames } from '../../../shared/contract/accounts.ts'
import { hasCode } from '../../../shared/errors.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Lane } from '../../net/lanes.ts'
import { readJson } from '../../net/reply.ts'
import type { Parts } from '../../parts.ts'
import { currentOrigin } from './assumptions.ts'
import { bidsReply, documentedState, healthReply, v3State, versionReply } from './wire.ts'

const LIMITS = [
  { requests: 15, perMs: SECOND },
  { requests: 180, perMs: MINUTE },
]

/** `receivedAt` is when the body came, which a 304 does not change. */
export interface Reading<Body> {
  body: Body
  receivedAt: number
}

export function createClient({ api, budgets, clock }: Parts, baseUrl: string, lane: Lane) {
  const origin = currentOrigin(baseUrl)
  const budget = budgets(`ore ${origin}`, LIMITS)
  /** Replaced whole by `forget`, so that a reply in flight cannot put an old tag back. */
  let tagged = new Map<string, Reading<unknown> & { etag: string }>()
  let lacksV3 = false

  async function read<Body>(path: string, schema: z.ZodType<Body>, signal?: AbortSignal) {
    const cache = tagged
    const known = cache.get(path)
    const reply = await api({
      service: serviceNames.ore,
      url: origin + path,
      headers: { Accept: 'application/json', ...(known && { 'If-None-Match': known.etag }) },
      accept: known ? [304] : [],
      budgets: [budget],
      lane,
      // The next poll is the retry, and the service asks for no bursts during an outage.
      repeatable: false,
      signal,
    })
    if (reply.status === 304) return known as Reading<Body>
    const reading = { body: readJson(reply, schema), receivedAt: clock.now() }
    const etag = reply.headers.get('etag')
    if (etag) cache.set(path, { ...reading, etag })
    else cache.delete(path)
    return reading
  }

  const readState = (signal: AbortSignal) =>
    lacksV3 ? read('/state', documentedState, signal) : read('/v3/state', v3State, signal)

  return {
    /** Keeps to whichever of the two routes last answered. */
    async state(signal: AbortSignal) {
      try {
        return await readState(signal)
      } catch (error) {
        if (!hasCode(error, 'not_found')) throw error
        lacksV3 = !lacksV3
        return readState(signal)
      }
    },
    bids: async (signal: AbortSignal) => (await read('/bids', bidsReply, signal)).body,
    health: async (signal: AbortSignal) => (await read('/v3/health', healthReply, signal)).body,
    version: async (signal?: AbortSignal) =>
      (await read('/version', versionReply, signal)).body.version,
    /** Drops all that was learnt of a deployment that has been replaced. */
    forget() {
      tagged = new Map()
      lacksV3 = false
    },
  }
}
