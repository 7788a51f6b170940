import { hasCode } from '../../shared/errors.ts'
import { SECOND } from '../../shared/time.ts'
import { type Backoff, backoffMs } from '../backoff.ts'
import { type Clock, sleep } from '../clock.ts'
import type { Log } from '../log/log.ts'
import type { Budget } from './budget.ts'
import type { Http, HttpReply, HttpRequest } from './http.ts'
import type { Lane } from './lanes.ts'
import { rateLimitError, retryAfterMs, statusError } from './reply.ts'

export interface ApiRequest extends HttpRequest {
  /** Every budget the request counts against, the narrowest first: a 429 pauses that one. */
  budgets: [Budget, ...Budget[]]
  lane: Lane
  /** True where sending twice does no more than sending once, so a blip is retried at once. */
  repeatable: boolean
  /** Statuses besides 2xx that the caller wants to read for itself. */
  accept?: number[]
  /** Takes the place of `signal` while the request waits, so that one already sent is not cut off. */
  withdraw?: AbortSignal
}

/** A request to a service, inside its limits. A status that was not accepted throws. */
export type Api = (request: ApiRequest) => Promise<HttpReply>

const MAX_RETRIES = 2
export const RETRIES: Backoff = { firstMs: 300, longestMs: SECOND }

/** A longer `Retry-After` is reported, so that nobody watches a silent spinner. */
const LONGEST_QUIET_WAIT_MS = 5 * SECOND
const DEFAULT_RETRY_AFTER_MS = 30 * SECOND

export function createApi({ http, clock, log }: { http: Http; clock: Clock; log: Log }): Api {
  async function attempt(request: ApiRequest): Promise<HttpReply> {
    for (const budget of request.budgets)
      await budget.take(request.lane, request.withdraw ?? request.signal)
    const reply = await http(request)
    const { status } = reply
    if ((status >= 200 && status < 300) || request.accept?.includes(status)) return reply
    const asked = retryAfterMs(reply, clock.now())
    if (status === 429 || (status === 503 && asked !== undefined)) {
      const ms = asked ?? DEFAULT_RETRY_AFTER_MS
      request.budgets[0].pause(ms)
      if (status === 429) throw rateLimitError(request.service, ms)
    }
    throw statusError(reply, log.scrub)
  }

  return async (request) => {
    let unanswered: unknown
    for (let tries = 0; ; tries++) {
      try {
        return await attempt(request)
      } catch (error) {
        const blip = hasCode(error, 'unreachable', 'service_error')
        const briefLimit =
          hasCode(error, 'rate_limited') && (error.retryAfterMs ?? 0) <= LONGEST_QUIET_WAIT_MS
        if (blip) unanswered = error
        if (tries === MAX_RETRIES || !(briefLimit || (blip && request.repeatable))) {
          // A refusal to look at a retry must not hide that an earlier try may have been acted on.
          throw hasCode(error, 'rate_limited', 'conflict') ? (unanswered ?? error) : error
        }
        await sleep(clock, backoffMs(RETRIES, tries + 1), request.withdraw ?? request.signal)
      }
    }
  }
}
