import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { networks } from '../../src/shared/networks.ts'
import { PASSPHRASE as passphrase, startTestCore, type TestCore } from '../support/core.ts'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'
import { newKey } from './crash/rig.ts'

let sandbox: TestSandbox
let core: TestCore

beforeAll(async () => {
  ;[sandbox, core] = await Promise.all([startTestSandbox(), startTestCore()])
})
afterAll(() => Promise.all([core.close(), sandbox.close()]))

/** An RPC that passes everything on, and answers every broadcast with an error all the same. */
async function startErringNode(upstream: string, status: number, message: string) {
  const node = { url: '', broadcasts: 0 }
  async function relay(request: IncomingMessage, response: ServerResponse) {
    const body = await text(request)
    const headers = { 'Content-Type': 'application/json' }
    const reply = await (await fetch(upstream, { method: 'POST', headers, body })).text()
    if (!/send(Raw)?Transaction/.test(JSON.parse(body).method)) return void response.end(reply)
    node.broadcasts++
    const error = { code: -32_000, message }
    response.writeHead(status).end(JSON.stringify({ jsonrpc: '2.0', id: 1, error }))
  }
  const server = createServer((request, response) => {
    relay(request, response).catch(() => response.destroy())
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  node.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return node
}

test.each([
  ['polygon', 502, 'upstream timed out'],
  ['polygon', 200, 'nonce too low'],
  ['polygon', 200, 'transaction underpriced'],
  ['solana', 502, 'upstream timed out'],
  ['solana', 200, 'Transaction simulation failed: Blockhash not found'],
] as const)(
  'a double click pays once on %s, though the RPC takes it and says %i “%s”',
  async (network, status, message) => {
    const node = await startErringNode(sandbox.manifest.networks[network], status, message)
    await core.call('networks.configure', { network, rpcUrls: [node.url] })
    const [payer, { address: to }] = [newKey(network), newKey(network)]
    await sandbox.control('fund', { network, address: payer.address, usdc: '10', native: '10' })
    const { id } = await core.call('payments.quoteSend', {
      walletId: (await core.call('wallets.import', { ...payer, passphrase })).id,
      network,
      token: networks[network].tokens[0].address,
      to,
      amount: '3',
    })

    const approve = () => core.call('payments.approve', { id, passphrase, trustPayee: true })
    await Promise.all([approve(), approve()])
    await expect
      .poll(() => core.call('payments.get', { id }))
      .toMatchObject({ state: 'completed', attempts: [{}] })
    expect(node.broadcasts).toBeGreaterThan(0)
    expect(await sandbox.usdcBalance(network, to, 'issued')).toBe(3_000_000n)
  },
)
