import { unescape } from 'node:querystring'
import { z } from 'zod'
import { PlacardError } from '../../../shared/errors.ts'
import type { Network } from '../../../shared/networks.ts'
import type { Log } from '../../log/log.ts'
import type { Http } from '../../net/http.ts'
import { firstProblem, jsonOf, readJson } from '../../net/reply.ts'
import type { RpcUrls } from './rpc-urls.ts'

export interface RpcParts {
  http: Http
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

export function connectNode({ http, log }: RpcParts, network: Network, address: string): RpcNode {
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
      const reply = await http({ service, url: url.href, method: 'POST', headers, body })
      const refused = refusal.safeParse(jsonOf(reply)).data
      const said = refused ? ` It said: ${log.scrub(refused.error.message).slice(0, 200)}` : ''
      if (reply.status !== 200) {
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
