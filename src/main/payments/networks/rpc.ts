import { unescape } from 'node:querystring'
import { z } from 'zod'
import { hasCode, isSetback, PlacardError } from '../../../shared/errors.ts'
import type { Network } from '../../../shared/networks.ts'
import type { Clock } from '../../clock.ts'
import type { Log } from '../../log/log.ts'
import type { Http } from '../../net/http.ts'
import { firstProblem, jsonOf, readJson } from '../../net/reply.ts'
import type { RpcUrls } from './rpc-urls.ts'

export interface RpcParts {
  http: Http
  clock: Pick<Clock, 'now'>
  log: Pick<Log, 'conceal' | 'scrub'>
  rpcUrls: Pick<RpcUrls, 'get'>
}

/** One RPC URL. It throws `service_rejected` when the node answers with an error of its own. */
export interface RpcNode {
  host: string
  call: <Schema extends z.ZodType>(
    schema: Schema,
    method: string,
    ...params: unknown[]
  ) => Promise<z.output<Schema>>
}

const refusal = z.object({ error: z.object({ message: z.string() }) })
const answer = z.object({ result: z.unknown() })

/** Providers agree on no code for this, so their words are all that there is to go by. */
const NOT_SERVED =
  /method.*(not (be )?(found|exist|supported|allowed|available|whitelisted)|disabled)|unsupported method|requires? an? (personal|paid|api)|history is not available/i

/** Whether a node refused a call because it does not offer it, or not without a key. */
export function isNotServed(error: unknown): boolean {
  return hasCode(error, 'service_rejected') && NOT_SERVED.test(error.message)
}

/** Null in place of an answer that the work can do without. */
export function unlessItFails<Answer>(call: Promise<Answer>): Promise<Answer | null> {
  return call.catch((error: unknown) => {
    if (isSetback(error)) return null
    throw error
  })
}

export function connectNode(
  { http, log }: RpcParts,
  network: Network,
  address: string,
  timeoutMs?: number,
): RpcNode {
  const url = new URL(address)
  const { host, username, password, pathname, search } = url
  // Nodes quote the key back when they refuse it.
  const keys = `${username}/${password}/${pathname}/${search}`.match(/[\w-]{12,}/g) ?? []
  keys.forEach(log.conceal)

  const headers: Record<string, string> = { 'Content-Type': 'application/json' }
  if (username || password) {
    const login = Buffer.from(unescape(`${username}:${password}`))
    headers.Authorization = `Basic ${login.toString('base64')}`
    url.username = url.password = ''
  }
  const service = `The ${network.name} RPC`

  return {
    host,
    async call(schema, method, ...params) {
      const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params })
      const reply = await http({ service, url: url.href, method: 'POST', headers, body, timeoutMs })
      const refused = refusal.safeParse(jsonOf(reply)).data
      const said = refused ? ` It said: ${log.scrub(refused.error.message).slice(0, 200)}` : ''
      if (reply.status !== 200 && !NOT_SERVED.test(said)) {
        const message = `${service} at ${host} answered HTTP ${reply.status}.${said}`
        throw new PlacardError('service_error', message)
      }
      if (refused)
        throw new PlacardError('service_rejected', `${service} refused ${method}.${said}`)
      const parsed = schema.safeParse(readJson(reply, answer).result)
      if (parsed.success) return parsed.data
      const problem = firstProblem(parsed.error)
      throw new PlacardError('bad_reply', `${service} sent an unreadable ${method} (${problem}).`)
    },
  }
}
