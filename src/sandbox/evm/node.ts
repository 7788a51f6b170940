import { z } from 'zod'
import type { View } from '../common/nodes.ts'
import type { Chain } from './chain.ts'
import { quantity } from './encoding.ts'

export const rpcRequest = z.object({
  id: z.unknown().default(null),
  method: z.string(),
  params: z.array(z.unknown()).default([]),
})
type RpcRequest = z.output<typeof rpcRequest>

/** Where each method that reads state names its block. */
const BLOCK_PARAM: Record<string, number> = {
  eth_getBalance: 1,
  eth_getTransactionCount: 1,
  eth_getCode: 1,
  eth_call: 1,
  eth_getStorageAt: 2,
}
const BY_HASH = ['eth_getTransactionReceipt', 'eth_getTransactionByHash']

const reply = z.looseObject({ result: z.unknown().optional() })
const placed = z.object({ blockNumber: z.string().nullish() })

const blockOf = (tag: unknown, { height }: View) =>
  typeof tag === 'string' && tag.startsWith('0x') ? Number(tag) : tag === 'earliest' ? 0 : height

/** Answers as a node with this view of the chain would, and refuses in go-ethereum's words. */
export async function answerAs(view: View, chain: Chain, request: RpcRequest, head: number) {
  const { id, method, params } = request
  const result = (value: unknown) => ({ jsonrpc: '2.0', id, result: value })
  const error = (message: string, code = -32000) => ({
    jsonrpc: '2.0',
    id,
    error: { code, message },
  })
  const forward = async (changed = params) => {
    const body = JSON.stringify({ jsonrpc: '2.0', id, method, params: changed })
    return reply.parse(await (await chain.send(body)).json())
  }
  const seesWaiting = view.mempool && view.height === head

  if (view.refuses) return error(`the method ${method} does not exist/is not available`, -32601)
  if (method === 'eth_blockNumber') return result(quantity(BigInt(view.height)))
  if (method === 'eth_getBlockByNumber') {
    const block = blockOf(params[0], view)
    return block > view.height ? result(null) : forward([quantity(BigInt(block)), params[1]])
  }
  if (BY_HASH.includes(method)) {
    const answer = await forward()
    const at = placed.safeParse(answer.result).data?.blockNumber
    const isKnown = at ? Number(at) >= view.oldest && Number(at) <= view.height : seesWaiting
    return isKnown ? answer : result(null)
  }

  const place = BLOCK_PARAM[method]
  if (place === undefined || (params[place] === 'pending' && seesWaiting)) return forward()
  const block = blockOf(params[place], view)
  if (block > view.height) return error('header not found')
  if (block < view.oldest) return error('missing trie node')
  return forward([...params.slice(0, place), quantity(BigInt(block))])
}
