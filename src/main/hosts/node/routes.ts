import { Hono, type MiddlewareHandler } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { servePageFiles } from '../page-files.ts'
import type { Profiles } from '../profiles.ts'
import { downloadResponse } from './download.ts'
import { eventStream } from './event-stream.ts'
import { ownPageOnly, requireToken } from './guards.ts'
import { refusal } from './refusal.ts'

const MAX_BODY_MB = 16

export type Callable = Pick<Profiles, 'call' | 'log' | 'takeDownload'>

interface RouteOptions {
  profiles: Callable & Pick<Profiles, 'subscribe'>
  token: string
  rendererDir: string
}

export function createRoutes({ profiles, token, rendererDir }: RouteOptions): Hono {
  const signedIn = requireToken(token)
  const pageFile = servePageFiles(rendererDir, "'self'")

  const app = new Hono()
  app.use(ownPageOnly)
  app.post('/rpc/:method', signedIn)
  app.route('/', createCallRoutes(profiles))
  app.get('/rpc/*', wrongRoute)
  app.get('/events', signedIn, () => eventStream(profiles.subscribe))
  app.get('*', (context) => pageFile(context.req.path))
  app.notFound(wrongRoute)
  app.onError(reportTo(profiles.log))
  return app
}

/** Calls and downloads. Who may reach them is for the caller to settle. */
export function createCallRoutes(profiles: Callable): Hono {
  const limit = bodyLimit({
    maxSize: MAX_BODY_MB * 2 ** 20,
    onError: () =>
      refusal({ code: 'too_large', message: `A request may be ${MAX_BODY_MB} MB at most.` }),
  })
  // The limit wraps every body in a web stream, which lingers in memory. Node itself holds a
  // request to its stated length, so one that states a small one can go round.
  const capped: MiddlewareHandler = (context, next) =>
    Number(context.req.header('Content-Length')) <= MAX_BODY_MB * 2 ** 20
      ? next()
      : limit(context, next)

  const app = new Hono()
  app.post('/rpc/:method', capped, async (context) => {
    const input = parseBody(await context.req.text())
    if (input === undefined) {
      return refusal({ code: 'invalid_input', message: 'The body is not JSON. Send an object.' })
    }
    const reply = await profiles.call(context.req.param('method'), input)
    if ('error' in reply) return refusal(reply.error)
    return context.json(reply, 200, { 'Cache-Control': 'no-store' })
  })
  app.get('/files/:ticket', (context) => downloadResponse(profiles.takeDownload, context.req.path))
  app.onError(reportTo(profiles.log))
  return app
}

const reportTo = (log: Callable['log']) => (error: Error) => {
  log.error('A request failed', { error })
  return refusal({ code: 'internal', message: 'The request failed. The log has details.' })
}

function wrongRoute(): Response {
  return refusal({ code: 'not_found', message: 'Call a method with POST /rpc/{method}.' })
}

function parseBody(text: string): unknown {
  try {
    return JSON.parse(text.trim() || '{}')
  } catch {
    return undefined
  }
}
