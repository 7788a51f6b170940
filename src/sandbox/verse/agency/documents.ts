import { createHmac, randomBytes } from 'node:crypto'
import { Hono } from 'hono'
import { type Clock, DAY } from '../../common/clock.ts'
import type { Env, StandIn } from '../../common/stand-in.ts'
import { onePagePdf } from './pdf.ts'

export interface Documents {
  /** Keeps a PDF of these lines, and gives a link to it that is good for a day. */
  publish: (name: string, lines: string[]) => string
}

const errorBody = (message: string) => ({ message })

/** The other host that VERSE's invoice links lead to. Like a real store, it refuses a second credential. */
export function createDocuments(clock: Clock) {
  const key = randomBytes(32)
  const files = new Map<string, string[]>()
  const sign = (name: string, expires: number) =>
    createHmac('sha256', key).update(`${name} ${expires}`).digest('hex')

  const app = new Hono<Env>().get('/:name', (c) => {
    if (c.req.header('Authorization') || c.req.header('X-Workspace-Id')) {
      return c.json(errorBody('A signed link takes no other credential.'), 400)
    }
    const name = c.req.param('name')
    const expires = Number(c.req.query('expires'))
    const lines = files.get(name)
    if (!lines || c.req.query('signature') !== sign(name, expires) || expires <= clock.now()) {
      return c.json(errorBody('The link is wrong or has expired.'), 403)
    }
    return c.body(onePagePdf(lines), 200, { 'Content-Type': 'application/pdf' })
  })

  const standIn: StandIn = {
    name: 'verse-documents',
    fetch: app.fetch,
    errorBody,
    actions: {},
    state: () => ({ names: [...files.keys()] }),
  }
  return {
    ...standIn,
    signedPath(name: string, lines: string[]) {
      files.set(name, lines)
      const expires = Math.round(clock.now()) + DAY
      return `/${name}?expires=${expires}&signature=${sign(name, expires)}`
    },
  }
}

export function signerOf(
  store: ReturnType<typeof createDocuments> & { origin: string },
): Documents {
  return { publish: (name, lines) => store.origin + store.signedPath(name, lines) }
}
