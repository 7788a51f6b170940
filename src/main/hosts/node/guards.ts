import { createHash, timingSafeEqual } from 'node:crypto'
import type { MiddlewareHandler } from 'hono'
import { refusal } from './refusal.ts'

/** Any port, so that an SSH tunnel works. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i

/** Keeps out web pages: by Origin those that call across sites, by Host those that rebind DNS. */
export const ownPageOnly: MiddlewareHandler = async (context, next) => {
  const host = context.req.header('Host') ?? ''
  const origin = context.req.header('Origin')
  if (!LOOPBACK_HOST.test(host)) {
    const message = 'Placard answers only to 127.0.0.1 and localhost. Use the address it printed.'
    return refusal({ code: 'forbidden', message })
  }
  if (origin !== undefined && origin !== `http://${host}`) {
    return refusal({ code: 'forbidden', message: 'Placard takes no requests from other sites.' })
  }
  return next()
}

const digest = (text: string) => createHash('sha256').update(text).digest()

export function requireToken(token: string): MiddlewareHandler {
  const expected = digest(token)
  return async (context, next) => {
    const offered = /^Bearer +(\S+)$/i.exec(context.req.header('Authorization') ?? '')?.[1] ?? ''
    if (timingSafeEqual(digest(offered), expected)) return next()
    return refusal({
      code: 'unauthorized',
      message: 'The token is missing or from an earlier start. Use the one Placard last printed.',
    })
  }
}
