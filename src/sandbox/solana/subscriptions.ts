import type { IncomingMessage } from 'node:http'
import type { Duplex } from 'node:stream'
import { WebSocketServer, type WebSocket } from 'ws'
import { z } from 'zod'
import type { Cluster } from './cluster.ts'

const request = z.object({
  id: z.union([z.string(), z.number()]),
  method: z.string(),
  params: z.array(z.unknown()).catch([]),
})

function read(data: unknown) {
  try {
    return request.safeParse(JSON.parse(String(data))).data
  } catch {
    return undefined
  }
}

function serve({ history }: Cluster, socket: WebSocket) {
  const awaited = new Map<number, string>()
  let subscriptions = 0
  const send = (body: object) => socket.send(JSON.stringify({ jsonrpc: '2.0', ...body }))

  const stopWatching = history.watch(({ signature, slot, err }) => {
    for (const [subscription, wanted] of awaited) {
      if (wanted !== signature) continue
      awaited.delete(subscription)
      const result = { context: { slot }, value: { err } }
      send({ method: 'signatureNotification', params: { result, subscription } })
    }
  })

  socket.on('close', stopWatching)
  socket.on('error', () => socket.terminate())
  socket.on('message', (data) => {
    const call = read(data)
    if (!call) return
    const { id, method, params } = call
    if (method === 'signatureSubscribe') {
      subscriptions += 1
      awaited.set(subscriptions, String(params[0]))
      send({ id, result: subscriptions })
    } else if (method === 'signatureUnsubscribe') {
      send({ id, result: awaited.delete(Number(params[0])) })
    } else send({ id, error: { code: -32601, message: 'Method not found' } })
  })
}

/** Enough of the WebSocket API for web3.js's `confirmTransaction`. */
export function subscribe(
  cluster: Cluster,
  incoming: IncomingMessage,
  socket: Duplex,
  head: Buffer,
) {
  const server = new WebSocketServer({ noServer: true, maxPayload: 2 ** 16 })
  server.handleUpgrade(incoming, socket, head, (client) => serve(cluster, client))
}
