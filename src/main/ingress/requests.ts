import type { IncomingMessage, RequestListener } from 'node:http'
import { SECOND } from '../../shared/time.ts'
import type { Parts } from '../parts.ts'
import type { Intake } from './intake.ts'
import { MAX_BODY_BYTES, RATE_WINDOW_MS } from './limits.ts'
import type { Answer, Route } from './route.ts'

const TARGET = /^\/([^/?]+)(?:\/([^/?]+))?\/?(?:\?(.*))?$/

const RETRY_AFTER = String(RATE_WINDOW_MS / SECOND)

const NO_ROUTE = {
  status: 404,
  refused: 'Nothing is served at that method and path. Check the address that the sender has.',
}
const NO_ACCOUNT = { status: 404, refused: 'The address names no connected account.' }
const TOO_LARGE = { status: 413, refused: `The body is over ${MAX_BODY_BYTES / 1024} KB.` }
const NOT_STORED = { status: 503, text: 'It could not be stored. Send it again.' }

/** Null if it is too large. It never settles for a request that is cut short. */
function readBody(request: IncomingMessage): Promise<Buffer | null> {
  return new Promise((resolve) => {
    if (Number(request.headers['content-length']) > MAX_BODY_BYTES) return resolve(null)
    const chunks: Buffer[] = []
    let size = 0
    request.on('data', (chunk: Buffer) => {
      size += chunk.length
      if (size > MAX_BODY_BYTES) resolve(null)
      else chunks.push(chunk)
    })
    request.on('end', () => resolve(Buffer.concat(chunks)))
  })
}

/** Serves the routes and nothing else. */
export function answerRequests(
  { clock, log, closing }: Parts,
  routes: Route[],
  intake: Intake,
): RequestListener {
  async function answer(request: IncomingMessage): Promise<Answer> {
    const at = clock.now()
    const [, name, accountId = null, query = ''] = TARGET.exec(request.url ?? '') ?? []
    const route = routes.find(
      (each) =>
        each.name === name && each.method === request.method && !each.hasAccount === !accountId,
    )
    if (!route) return intake.refuse({ source: 'Unknown', accountId: null, at }, NO_ROUTE)

    const body = await readBody(request)
    if (closing.aborted) return NOT_STORED
    const { source, signatureHeader } = route
    if (accountId && !route.hasAccount?.(accountId)) {
      return intake.refuse({ source, accountId: null, at }, NO_ACCOUNT)
    }
    if (!body) return intake.refuse({ source, accountId, at }, TOO_LARGE)
    const signature = String((signatureHeader && request.headers[signatureHeader]) ?? '')
    return intake.take(route, { at, accountId, signature, query, body })
  }

  function explain(error: unknown): Answer {
    log.error('A delivery could not be stored', { error })
    return NOT_STORED
  }

  return (request, response) => {
    void answer(request)
      .catch(explain)
      .then(({ status, text }) =>
        response
          .writeHead(status, {
            'content-type': 'text/plain; charset=utf-8',
            'content-length': Buffer.byteLength(text),
            'cache-control': 'no-store',
            ...((status === 429 || status === 503) && { 'retry-after': RETRY_AFTER }),
          })
          .end(text),
      )
  }
}
