import { createHmac } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import {
  PublicKey,
  Transaction,
  TransactionInstruction,
  VersionedTransaction,
} from '@solana/web3.js'
import { afterAll, beforeEach, expect, onTestFinished, test } from 'vitest'
import { TAMPERINGS } from '../../src/sandbox/attentium/tamperings.ts'
import * as token from '../../src/sandbox/solana/token.ts'
import { startTestSandbox } from '../support/sandbox.ts'
import { solanaClient, type SolanaClient } from './solana-client.ts'

const PROGRAM = new PublicKey('EZPqKzvizknKZmkYC69NgiBeCs1uDVfET1MQpC7tQvin')
const FEE_STATE = new PublicKey('EBn1LokppwwRpz6NK58TFkZ2jkkHeFKvasCcNhUxfnrn')
const FEE_VAULT = new PublicKey('66BTRpGvnrDaYoSCxtPHUtULNhBHXPTtVj8C2ycYcALp')
const TERMS = { duration: 30, quantity: 3, bid_per_second: 0.07, validation_question: 'A cat?' }

const sandbox = await startTestSandbox({ screens: 0, campaigns: 0 })
afterAll(sandbox.close)
const { control } = sandbox

let client: SolanaClient
beforeEach(async () => {
  client = await solanaClient(sandbox)
  await control('attentium/configure', {
    network: 'solana',
    edition: 'escrow',
    moderation: 'status',
  })
})

async function call(path: string, init?: RequestInit) {
  const reply = await fetch(`${sandbox.manifest.accounts[2].baseUrl}/v1${path}`, init)
  return { http: reply.status, ...JSON.parse(await reply.text()) }
}
const verify = (headers: Record<string, string>, terms: object = {}) =>
  call('/verify', { method: 'POST', headers, body: JSON.stringify({ ...TERMS, ...terms }) })
const quote = (terms?: object) => verify({ 'X-Agent-Key': client.address }, terms)
const instructionsOf = (invoice: { transaction: string }) =>
  Transaction.from(Buffer.from(invoice.transaction, 'base64')).instructions

async function buy(terms?: object, headers = {}) {
  const invoice = await quote(terms)
  const signature = await client.send(instructionsOf(invoice))
  const proof = { 'X-Solana-Tx-Signature': signature, 'X-Campaign-Id': invoice.campaign_id }
  const reply = await verify({ ...proof, ...headers }, terms)
  const results = () => call(`/campaigns/${signature}/results?key=${reply.read_key}`)
  return { invoice, signature, proof, reply, results }
}

const derive = (label: string, seed: Uint8Array) =>
  PublicKey.findProgramAddressSync([Buffer.from(label), seed], PROGRAM)[0]
const escrow = () => derive('escrow', client.me.toBytes())
const holding = (owner: PublicKey) => token.associatedAddress(owner, client.mint)
const instruction = (hex: string, accounts: PublicKey[]) =>
  new TransactionInstruction({
    programId: PROGRAM,
    data: Buffer.from(hex, 'hex'),
    keys: [
      token.signer(client.me),
      ...accounts.map(token.writable),
      token.readOnly(token.TOKEN_PROGRAM),
    ],
  })
const withdraw = (amount: bigint, from = escrow()) =>
  instruction(`5154e280f52f6068${token.u64(amount).toString('hex')}`, [
    holding(client.me),
    from,
    holding(from),
  ])

test('a deposit pays rent once, and its keys can be had for 120 seconds', async () => {
  const { invoice, signature, proof, reply } = await buy()
  expect(invoice).toMatchObject({ http: 402, amount: 6.300000000000001 })
  expect(
    instructionsOf(invoice)[1]
      ?.keys.slice(2, 5)
      .map(({ pubkey }) => String(pubkey)),
  ).toEqual([escrow(), FEE_STATE, FEE_VAULT].map(String))
  expect(reply).toMatchObject({
    http: 200,
    order: { bid_per_second: 0.07 * 0.85, tx_hash: signature },
  })
  const { data, owner } = (await client.connection.getAccountInfo(escrow()))!
  expect([data.length, data.readBigUInt64LE(40), String(owner)]).toEqual([
    57,
    6_300_000n,
    String(PROGRAM),
  ])
  expect(token.keyAt(data, 8).toBase58()).toBe(client.address)
  const left = 10e9 - 5000 - 2_039_280 - 1_287_600
  expect(await client.sol()).toBe(left)

  await control('clock/advance', { ms: 60_000 })
  expect(await verify(proof)).toEqual(reply)
  await control('clock/advance', { ms: 61_000 })
  expect(await verify(proof)).toEqual({ http: 403, error: 'expired_transaction' })
  expect(await call(`/orders/${signature}`)).toMatchObject({ status: 'open', result: null })

  expect((await buy()).reply.http).toBe(200)
  expect([await client.sol(), await client.usdc()]).toEqual([left - 5000, 87_400_000n])
})

test('a deposit is undone with the rest of its transaction, and checked against the terms', async () => {
  const invoice = await quote()
  const doomed = await client.sign([...instructionsOf(invoice), withdraw(7_000_000n)])
  const failed = await client.connection.sendRawTransaction(doomed.serialize(), {
    skipPreflight: true,
  })
  expect(await client.connection.getAccountInfo(escrow())).toBeNull()
  expect([await client.sol(), await client.usdc()]).toEqual([10e9 - 5000, 100_000_000n])

  const paid = await client.send(instructionsOf(invoice))
  const error = async (signature: string, id: string, terms?: object) =>
    (await verify({ 'X-Solana-Tx-Signature': signature, 'X-Campaign-Id': id }, terms)).error
  expect(await error(failed, invoice.campaign_id)).toBe('transaction_failed')
  expect(await error('1'.repeat(64), invoice.campaign_id)).toBe('transaction_not_found')
  expect(await error(paid, 'another')).toBe('memo_mismatch')
  expect(await error(paid, invoice.campaign_id, { quantity: 4 })).toBe('invalid_payment')
  expect(await call(`/orders/${paid}`)).toMatchObject({ http: 404, error: 'order_not_found' })
  expect((await quote({ bid_per_second: 0.002 })).error).toBe('invalid_bid')
  expect((await quote({ duration: 20 })).error).toMatch(/^Invalid duration\./)
})

test('the treasury invoice, paid as documented, buys nothing', async () => {
  const { invoice } = await verify({})
  await control('attentium/configure', { edition: 'treasury' })
  expect((await quote()).invoice).toEqual(invoice)
  const treasury = holding(new PublicKey(invoice.destination))
  const pay = (amount: bigint) => token.transfer(holding(client.me), treasury, client.me, amount)
  const redeem = async (instructions: TransactionInstruction[], id = '') =>
    verify({ 'X-Solana-Tx-Signature': await client.send(instructions), 'X-Campaign-Id': id })

  expect((await redeem([pay(6_300_000n)])).error).toBe('missing_campaign_id')
  expect((await redeem([pay(6_300_000n)], 'ours')).error).toBe('missing_memo')
  expect((await redeem([pay(6_000_000n), token.memo('ours')], 'ours')).error).toBe(
    'insufficient_payment',
  )
  expect((await redeem([pay(6_300_000n), token.memo('ours')], 'ours')).success).toBe(true)
})

test('results drift, reopen, come in mixed forms, and follow completion', async () => {
  const { signature, results } = await buy({ quantity: 4 })
  expect((await call(`/campaigns/${signature}/results?key=guess`)).http).toBe(401)
  await control('attentium/take', { signature, count: 4 })
  expect(await results()).toMatchObject({ status: 'in_progress', target_quantity: 0 })
  await control('attentium/answer', { signature, count: 2 })
  expect(await results()).toMatchObject({ status: 'completed', completed_quantity: 2 })
  await control('attentium/leave', { signature })
  expect(await results()).toMatchObject({ status: 'open', target_quantity: 3 })
  expect((await control('attentium/answer', { signature, count: 9 })).ids).toHaveLength(2)
  expect((await results()).results).toMatchObject([
    { completed_at: expect.any(String) },
    { completed_at: expect.any(Number) },
    { completed_at: null },
    { answer: null },
  ])
})

test('an open order moves the oracle until it expires, a day later', async () => {
  const oracle = () => call('/oracle/quote?duration=10')
  const { results } = await buy({ duration: 10 })
  expect(await oracle()).toMatchObject({ gross_bid_cents: 8, market_depth: 1 })
  await control('clock/advance', { ms: 86_400_001 })
  expect((await results()).status).toBe('expired')
  expect(await oracle()).toMatchObject({ gross_bid_cents: 1, market_depth: 0 })
})

test('moderation rejects after payment, in either way', async () => {
  const terms = { content_url: 'https://example.com/adult-education.png' }
  expect((await (await buy(terms)).results()).status).toBe('rejected_tos')
  await control('attentium/configure', { moderation: 'refuse' })
  expect((await buy(terms)).reply).toMatchObject({ http: 403, error: 'rejected_tos' })
  expect(await client.usdc()).toBe(87_400_000n)
})

test('earnings stay in the escrow until settled; the rest and the builder share can be taken', async () => {
  expect((await call('/builders/MINE/balance')).http).toBe(404)
  await control('attentium/register-builder', { code: 'MINE', wallet: client.address })
  const { signature } = await buy({}, { 'X-Builder-Code': 'MINE' })
  await control('attentium/answer', { signature })
  const held = async () => (await control('attentium/escrow', { wallet: client.address })).balance
  expect(await held()).toBe('6300000')
  await control('attentium/settle', { signature })
  expect(await held()).toBe('4200000')
  await expect(client.send([withdraw(4_200_001n)])).rejects.toThrow('0x1771')

  const [owner, ownersEscrow] = [client, escrow()]
  const builder = derive('builder', Buffer.concat([Buffer.from('MINE')], 32))
  const claim = () =>
    instruction('6d1550143d0d19a8', [builder, holding(client.me), FEE_STATE, FEE_VAULT])
  client = await solanaClient(sandbox)
  await expect(client.send([withdraw(1n, ownersEscrow)])).rejects.toThrow('ConstraintSeeds')
  await expect(client.send([claim()])).rejects.toThrow('Unauthorized')

  client = owner
  await client.send([withdraw(4_200_000n), claim()])
  expect(await client.usdc()).toBe(100_000_000n - 2_100_000n + 63_000n)
  expect(await call('/builders/MINE/balance')).toMatchObject({
    claimableBalance: 0,
    lifetimeEarnings: 0.063,
  })
  await expect(client.send([claim()])).rejects.toThrow('NothingToClaim')
})

test('a webhook is signed with the secret as text, and sent once', async () => {
  const received: { body: string; mac: unknown }[] = []
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      received.push({ body, mac: request.headers['x-attentium-signature'] })
      return response.writeHead(500).end()
    })
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const callback_url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`
  const { signature, reply } = await buy({ callback_url })
  await control('attentium/answer', { signature, answer: 'A tabby' })

  expect(received).toHaveLength(1)
  const { body, mac } = received[0]!
  expect(mac).toBe(
    `sha256=${createHmac('sha256', reply.webhook_secret).update(body).digest('hex')}`,
  )
  expect(JSON.parse(body)).toMatchObject({ campaign_id: signature, data: { answer: 'A tabby' } })
})

test('on devnet it builds for the devnet mint', async () => {
  await control('attentium/configure', { network: 'solana-devnet' })
  await expect(buy()).rejects.toThrow('Error processing Instruction 0')
  client = await solanaClient(sandbox, 'solana-devnet')
  expect((await buy()).reply.success).toBe(true)
})

test('each tampering alters one quote, in a way of its own', async () => {
  const bytes = async () => {
    const { transaction, campaign_id } = await quote()
    return Buffer.from(transaction, 'base64')
      .toString('latin1')
      .replace(campaign_id, 'i'.repeat(32))
  }
  const honest = await bytes()
  const altered = new Map<string, string>()
  for (const kind of TAMPERINGS) {
    await control('attentium/tamper', { kind })
    altered.set(kind, await bytes())
  }
  // `amount` and `amount-and-words` share their bytes.
  expect(new Set([honest, ...altered.values()]).size).toBe(TAMPERINGS.length)
  expect(await bytes()).toBe(honest)

  // A client must catch these by reading them: they would run.
  for (const kind of [
    'set-authority',
    'approve',
    'sol-transfer',
    'trailing-data',
    'lookup-table',
  ]) {
    const transaction = VersionedTransaction.deserialize(Buffer.from(altered.get(kind)!, 'latin1'))
    const { value } = await client.connection.simulateTransaction(transaction)
    expect([kind, value.err]).toEqual([kind, null])
  }
})
