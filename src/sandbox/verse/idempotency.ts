import type { MiddlewareHandler } from 'hono'
import { DAY, type Clock } from '../common/clock.ts'
import { Refusal } from '../common/refusal.ts'
import type { VerseEnv } from './request.ts'

interface Remembered {
  request: string
  at: number
  reply: Promise<{ status: number; body: string }>
}

/** Replays a successful write for 24 hours. A refused write did nothing, so its key is free again. */
export function idempotency(clock: Clock): MiddlewareHandler<VerseEnv> {
  const remembered = new Map<string, Remembered>()
  return async (c, next) => {
    const header = c.req.header('Idempotency-Key')
    if (!header || c.req.method === 'GET') return next()
    const key = `${c.var.workspace.id} ${header}`
    const request = `${c.req.method} ${c.req.path} ${await c.req.text()}`

    for (const [oldKey, { at }] of remembered) {
      if (clock.now() - at < DAY) break
      remembered.delete(oldKey)
    }

    const earlier = remembered.get(key)
    if (earlier) {
      if (earlier.request !== request) {
        throw new Refusal(409, 'idempotency_conflict', 'This key was used for a different request.')
      }
      const { status, body } = await earlier.reply
      c.header('Content-Type', 'application/json')
      return new Response(body || null, { status, headers: c.res.headers })
    }

    const reply = next().then(async () => ({
      status: c.res.status,
      body: await c.res.clone().text(),
    }))
    remembered.set(key, { request, at: clock.now(), reply })
    if ((await reply).status >= 400) remembered.delete(key)
    return undefined
  }
}
