import { hasCode } from '../../shared/errors.ts'
import { MINUTE } from '../../shared/time.ts'
import type { Clock } from '../clock.ts'
import type { Http } from './http.ts'

/** An unbroken run of failed requests to one origin. */
export interface Silence {
  from: number
  to: number
  /** Something answered during it, so this computer's network is not the cause. */
  networkWorked: boolean
}

/** Retries come sooner than this. Failures further apart say nothing of the time between. */
const LONGEST_GAP_MS = 15 * MINUTE

export function afterFailure(last: Silence | undefined, now: number, heardAt: number): Silence {
  const from = last && now - last.to <= LONGEST_GAP_MS ? last.from : now
  return { from, to: now, networkWorked: heardAt > from }
}

export type Contact = ReturnType<typeof watchContact>

/** Notes who answers. Polls cannot say: one with nothing to ask succeeds without a network. */
export function watchContact(send: Http, clock: Clock) {
  const silences = new Map<string, Silence>()
  const answers = new Map<string, number>()
  let heardAt = -Infinity

  const fail = (origin: string) =>
    silences.set(origin, afterFailure(silences.get(origin), clock.now(), heardAt))

  const http: Http = async (request) => {
    const origin = URL.parse(request.url)?.origin ?? ''
    try {
      const reply = await send(request)
      heardAt = clock.now()
      if (reply.status >= 500) {
        fail(origin)
      } else {
        silences.delete(origin)
        answers.set(origin, heardAt)
      }
      return reply
    } catch (error) {
      if (hasCode(error, 'unreachable', 'timeout')) fail(origin)
      throw error
    }
  }

  return {
    http,
    /** When anything last replied, even with an error. */
    heardAt: () => heardAt,
    of: (origin: string) => ({ silence: silences.get(origin), answeredAt: answers.get(origin) }),
    /** Time asleep is not time spent failing. */
    forgetSilences: () => silences.clear(),
  }
}
