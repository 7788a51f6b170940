import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'

/** An incoming webhook on loopback, for one test. It answers with `replies` first, then with 200. */
export async function startSlack() {
  const received: unknown[] = []
  const replies: number[] = []
  const server = createServer((request, response) => {
    void json(request).then((body) => {
      received.push(body)
      response.writeHead(replies.shift() ?? 200, { 'retry-after': '60' }).end('ok')
    })
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  const secret = 'T000/B000/unguessable'
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/services/${secret}`
  return { url, secret, received, replies }
}
