import { HOUR } from './clock.ts'
import type { Dialect } from './dialect.ts'
import type { StandIn } from './stand-in.ts'

export type Fields = Record<string, unknown>

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** A JSON reply on its way out. A rewrite may change `status` and `headers` in place. */
export interface Outgoing {
  method: string
  /** As the client sent it. */
  url: URL
  status: number
  headers: Headers
}

interface Rewrites {
  /** Changes the query of a GET before the stand-in sees it. */
  query?: (url: URL) => void
  reply: (body: Fields, outgoing: Outgoing) => unknown
}

/** Puts a dialect in front of a stand-in's routes, which then need to know only the usual one. */
export function inDialect(
  dialect: Pick<Dialect, 'isUsual'>,
  routes: StandIn['fetch'],
  rewrites: Rewrites,
): StandIn['fetch'] {
  return async (request, env) => {
    if (dialect.isUsual()) return routes(request, env)
    const { method, headers: sent } = request
    const heard = new URL(request.url)
    if (method === 'GET') rewrites.query?.(heard)
    const reply = await routes(
      method === 'GET' ? new Request(heard, { headers: sent }) : request,
      env,
    )
    if (!reply.headers.get('Content-Type')?.includes('json')) return reply
    const body: unknown = await reply
      .clone()
      .json()
      .catch(() => undefined)
    if (!isFields(body)) return reply
    const headers = new Headers(reply.headers)
    headers.delete('Content-Length')
    const outgoing = { method, url: new URL(request.url), status: reply.status, headers }
    const rewritten = await rewrites.reply(body, outgoing)
    return Response.json(rewritten, { status: outgoing.status, headers })
  }
}

type FieldChange = (name: string, value: unknown) => [name: string, value: unknown] | undefined

/** Changes fields at every depth. Where `change` gives undefined, the field stays as it is. */
export function mapFields(fields: Fields, change: FieldChange): Fields {
  const within = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(within)
    return isFields(value) ? mapFields(value, change) : value
  }
  return Object.fromEntries(
    Object.entries(fields).map(([name, value]) => change(name, value) ?? [name, within(value)]),
  )
}

export const renamed = (fields: Fields, names: Record<string, string>): Fields =>
  mapFields(fields, (name, value) => (names[name] ? [names[name], value] : undefined))

export const without = (fields: Fields, ...names: string[]): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)))

export const rowsOf = (value: unknown): Fields[] =>
  Array.isArray(value) ? value.filter(isFields) : []

const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z?$/

export const TIME_STYLES = ['iso', 'epoch-seconds', 'epoch-ms', 'offset'] as const

/** Writes each time in another style. The moment stays the same. */
export function withTimes(fields: Fields, style: (typeof TIME_STYLES)[number]): Fields {
  if (style === 'iso') return fields
  return mapFields(fields, (name, value) => {
    if (typeof value !== 'string' || !TIME.test(value)) return undefined
    const ms = Date.parse(value.endsWith('Z') ? value : `${value}Z`)
    if (style === 'epoch-ms') return [name, ms]
    if (style === 'epoch-seconds') return [name, Math.floor(ms / 1000)]
    return [name, `${new Date(ms + 2 * HOUR).toISOString().slice(0, 19)}+02:00`]
  })
}

/** Sends the numbers under these names as text. */
export const numbersAsText = (fields: Fields, names: RegExp): Fields =>
  mapFields(fields, (name, value) =>
    names.test(name) && typeof value === 'number' ? [name, String(value)] : undefined,
  )
