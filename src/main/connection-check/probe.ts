import type { z } from 'zod'
import type { Assumption } from '../../shared/contract/connection-check.ts'
import { type ErrorCode, hasCode, PlacardError } from '../../shared/errors.ts'
import type { Api } from '../net/api.ts'
import type { HttpReply } from '../net/http.ts'
import { jsonOf } from '../net/reply.ts'
import { shapeOf } from './shape.ts'
import type { Verdict } from './verdicts.ts'

/** What one read showed. */
export interface Sight<Value = unknown> {
  /** What the client made of it. Undefined where it failed. */
  value: Value | undefined
  failure: ErrorCode | undefined
  reply: HttpReply | undefined
  json: unknown
}

/** What a service tests its assumptions with. */
export interface Probe {
  /** True on connecting, when a route with few requests to spare is left to the first sync. */
  isSparing: boolean
  /**
   * Runs one read on an `api` that can only GET, and notes the reply's shape under `route`, which
   * must hold no id. A failure is part of the sight, unless the read is the one that `isVital`.
   */
  look: <Value>(
    route: string,
    read: (api: Api) => Promise<Value>,
    options?: { isVital?: boolean },
  ) => Promise<Sight<Value>>
  /** Like `look`, for a reply that came a moment ago. */
  recall: <Value>(route: string, reply: HttpReply, schema: z.ZodType<Value>) => Sight<Value>
  note: (statement: string, verdict: Verdict) => void
}

export function createProbe(api: Api, isSparing: boolean) {
  const assumptions: Assumption[] = []
  const shapes = new Map<string, string>()
  /** Once the service has gone silent, each further read would only wait as long again. */
  let silence: ErrorCode | undefined

  function seen(route: string, reply: HttpReply | undefined, failure?: ErrorCode) {
    const json = reply && jsonOf(reply)
    const shape = json === undefined ? 'not JSON' : shapeOf(json)
    shapes.set(route, reply ? `${reply.status} ${shape}` : `failed: ${failure}`)
    return { reply, json, failure }
  }

  const probe: Probe = {
    isSparing,
    async look(route, read, { isVital = false } = {}) {
      if (silence) return { value: undefined, ...seen(route, undefined, silence) }
      let reply: HttpReply | undefined
      const reading: Api = async (request) => {
        if ((request.method ?? 'GET') !== 'GET') throw new Error('A connection check only reads.')
        return (reply = await api({ ...request, lane: 'click' }))
      }
      try {
        const value = await read(reading)
        return { value, ...seen(route, reply) }
      } catch (error) {
        if (!(error instanceof PlacardError) || hasCode(error, 'cancelled')) throw error
        if (isVital && !hasCode(error, 'rate_limited')) throw error
        if (hasCode(error, 'unreachable', 'timeout')) silence = error.code
        return { value: undefined, ...seen(route, reply, error.code) }
      }
    },
    recall(route, reply, schema) {
      const { data: value, success } = schema.safeParse(jsonOf(reply))
      return { value, ...seen(route, reply, success ? undefined : 'bad_reply') }
    },
    note: (statement, verdict) => void assumptions.push({ statement, ...verdict }),
  }
  return { probe, assumptions, shapes }
}
