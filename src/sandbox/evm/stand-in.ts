import { Hono } from 'hono'
import { z } from 'zod'
import { rpcMethods } from '../common/json-rpc.ts'
import { createNodes, nodeFields } from '../common/nodes.ts'
import { asRefusal, parseJson, validate } from '../common/refusal.ts'
import { action, type Env, type StandIn } from '../common/stand-in.ts'
import type { Chains } from './chains.ts'
import { coins, toUnits } from '../common/coins.ts'
import { addressSchema } from './encoding.ts'
import { NETWORK_NAMES, NETWORKS, usdcAddress } from './networks.ts'
import { answerAs, rpcRequest } from './node.ts'

const networkName = z.enum(NETWORK_NAMES)
const funding = z
  .strictObject({
    network: networkName,
    address: addressSchema,
    usdc: coins.optional(),
    native: coins.optional(),
    token: z.enum(['issued', 'bridged']).optional(),
  })
  .refine(({ usdc, native }) => (usdc ?? native) !== undefined, 'Give usdc, native or both')

const mining = z.strictObject({ network: networkName, blocks: z.int().min(1).max(10_000) })
const errorBody = (message: string) => ({ error: message })

/** A JSON-RPC front for every network, at `/{network}`, and any nodes that fall short of it. */
export function createEvm(chains: Chains): StandIn {
  const nodes = createNodes()
  const app = new Hono<Env>()
    .post('/:network/:name', async (c) => {
      const network = validate(networkName, c.req.param('network'), 404)
      const chain = await chains.get(network)
      const request = validate(rpcRequest, parseJson(await c.req.text()))
      const head = await chain.height()
      const view = nodes.viewOf({ network, name: c.req.param('name') }, request.method, head)
      return Response.json(await answerAs(view, chain, request, head))
    })
    .post('/:network', async (c) => {
      const chain = await chains.get(validate(networkName, c.req.param('network'), 404))
      const reply = await chain.send(await c.req.text())
      return new Response(await reply.text(), {
        status: reply.status,
        headers: { 'Content-Type': 'application/json' },
      })
    })
    .onError((error, c) => c.json(errorBody(error.message), asRefusal(error).status))

  const fund = action(funding, async ({ network, address, usdc, native, token }) => {
    const facts = NETWORKS[network]
    const tokens = token ? [usdcAddress(network, token)] : Object.values(facts.usdc)
    const chain = await chains.get(network)
    if (native !== undefined) await chain.setNativeBalance(address, toUnits(native, 18))
    if (usdc === undefined) return
    for (const each of tokens)
      await chain.setUsdcBalance(each, address, toUnits(usdc, facts.decimals))
  })

  return {
    name: 'evm',
    fetch: app.fetch,
    errorBody,
    rpcMethods,
    funding: { networks: NETWORK_NAMES, fund },
    actions: {
      'evm/node': action(z.strictObject({ network: networkName, ...nodeFields }), async (node) =>
        nodes.set(node, await (await chains.get(node.network)).height()),
      ),
      'evm/mine': action(mining, async ({ network, blocks }) =>
        (await chains.get(network)).mine(blocks),
      ),
    },
    state: () => ({ started: chains.started() }),
    close: chains.close,
  }
}
