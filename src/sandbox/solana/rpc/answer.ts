import { z } from 'zod'
import type { Cluster } from '../cluster.ts'
import { RpcError } from '../errors.ts'
import { accountMethods } from './accounts.ts'
import { chainMethods } from './chain.ts'
import { lookUpMethods } from './look-ups.ts'
import { sendingMethods } from './sending.ts'

const METHODS = new Map(
  Object.entries({ ...chainMethods, ...accountMethods, ...sendingMethods, ...lookUpMethods }),
)

const request = z.object({
  id: z.union([z.string(), z.number()]).nullable().default(null),
  method: z.string(),
  params: z.array(z.unknown()).nullish(),
})

const failure = (id: unknown, { code, message, data }: RpcError) => ({
  jsonrpc: '2.0',
  error: { code, message, data },
  id,
})

function answerOne(cluster: Cluster, sent: unknown, refused?: string) {
  const call = request.safeParse(sent).data
  if (!call) return failure(null, new RpcError(-32600, 'Invalid request'))
  const run = METHODS.get(call.method)
  if (!run || call.method === refused)
    return failure(call.id, new RpcError(-32601, 'Method not found'))
  try {
    return { jsonrpc: '2.0', result: run(cluster, call.params ?? []), id: call.id }
  } catch (error) {
    return failure(call.id, error instanceof RpcError ? error : new RpcError(-32603, String(error)))
  }
}

/** Answers one JSON-RPC request, or a batch, as a node that lacks the method `refused`. */
export function answer(cluster: Cluster, text: string, refused?: string): unknown {
  let body: unknown
  try {
    body = JSON.parse(text)
  } catch {
    return failure(null, new RpcError(-32700, 'Parse error'))
  }
  return Array.isArray(body)
    ? body.map((each) => answerOne(cluster, each, refused))
    : answerOne(cluster, body, refused)
}
