import { Hono } from 'hono'
import { z } from 'zod'
import { coins } from '../common/coins.ts'
import { rpcMethods } from '../common/json-rpc.ts'
import { createNodes, nodeFields } from '../common/nodes.ts'
import { asRefusal, validate } from '../common/refusal.ts'
import { action, type Env, type StandIn } from '../common/stand-in.ts'
import type { Cluster } from './cluster.ts'
import type { Clusters } from './clusters.ts'
import { addressText, solanaNetwork, type SolanaNetwork } from './networks.ts'
import { seenFrom } from './node.ts'

const target = z.strictObject({ network: solanaNetwork.default('solana') })
const times = z.int().min(-1).default(1)
const amount = coins.refine((text) => Number(text) <= 1e9, 'must be a billion at most').optional()
const funding = target
  .extend({ address: addressText, usdc: amount, native: amount })
  .refine(({ usdc, native }) => (usdc ?? native) !== undefined, 'Give usdc, native or both')

const errorBody = (message: string) => ({
  jsonrpc: '2.0',
  error: { code: -32000, message },
  id: null,
})

/** A JSON-RPC front for both clusters, at `/{network}`, and any nodes that fall short of it. */
export function createSolana(clusters: Clusters): StandIn {
  const nodes = createNodes()
  const app = new Hono<Env>()
    .post('/:network/:name', async (c) => {
      const network = validate(solanaNetwork, c.req.param('network'), 404)
      const cluster = await clusters.get(network)
      const { answer } = await import('./rpc/answer.ts')
      const [method = ''] = await rpcMethods(c.req.raw)
      const at = { network, name: c.req.param('name') }
      const view = nodes.viewOf(at, method, cluster.blocks.slot())
      const refused = view.refuses ? method : undefined
      return Response.json(answer(seenFrom(cluster, view), await c.req.text(), refused))
    })
    .post('/:network', async (c) => {
      const cluster = await clusters.get(validate(solanaNetwork, c.req.param('network'), 404))
      const { answer } = await import('./rpc/answer.ts')
      return Response.json(answer(cluster, await c.req.text()))
    })
    .onError((error, c) => c.json(errorBody(error.message), asRefusal(error).status))

  const onCluster = <Input extends { network: SolanaNetwork }>(
    schema: z.ZodType<Input>,
    run: (cluster: Cluster, input: Input) => unknown,
  ) => action(schema, async (input) => run(await clusters.get(input.network), input))

  return {
    name: 'solana',
    fetch: app.fetch,
    errorBody,
    rpcMethods,
    async upgrade(incoming, socket, head) {
      const cluster = await clusters.get(solanaNetwork.parse(incoming.url?.split(/[/?]/)[1]))
      const { subscribe } = await import('./subscriptions.ts')
      subscribe(cluster, incoming, socket, head)
    },
    funding: {
      networks: solanaNetwork.options,
      fund: onCluster(funding, (cluster, input) => cluster.fund(input.address, input)),
    },
    actions: {
      'solana/advance': onCluster(
        target.extend({ blocks: z.int().min(0).max(1e9) }),
        ({ blocks }, input) => {
          blocks.advance(input.blocks)
          return { blockHeight: blocks.height() }
        },
      ),
      'solana/node': onCluster(target.extend(nodeFields), ({ blocks }, node) =>
        nodes.set(node, blocks.slot()),
      ),
      'solana/drop': onCluster(target.extend({ times }), (cluster, input) =>
        cluster.dropNext(input.times),
      ),
      'solana/hide': onCluster(
        target.extend({ times, history: z.boolean().default(false) }),
        ({ history }, input) => history.hide(input),
      ),
      'solana/set-priority-fee': onCluster(
        target.extend({ microLamports: z.int().min(0) }),
        ({ market }, { microLamports }) => {
          market.microLamports = microLamports
        },
      ),
      'solana/transactions': onCluster(target, ({ history }) =>
        history
          .all()
          .map(({ signature, payer, err, fee }) => ({ signature, payer, err, fee: Number(fee) })),
      ),
    },
    state: () => ({ started: clusters.started() }),
  }
}
