import { Keypair } from '@solana/web3.js'
import { base58 } from '@scure/base'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { usdcAccountOf, usdcOf } from '../../../src/main/payments/solana/addresses.ts'
import { MEMO_PROGRAM } from '../../../src/main/payments/solana/program.ts'
import { toUnits } from '../../../src/shared/money.ts'
import { networks } from '../../../src/shared/networks.ts'
import { MINUTE } from '../../../src/shared/time.ts'
import { PASSPHRASE, startTestCore, type TestCore } from '../../support/core.ts'
import { setUpDesk } from './desk.ts'

const desk = setUpDesk()
const { call } = desk
const USDC = usdcOf(networks.solana).address
const keypair = (byte: number) => Keypair.fromSeed(new Uint8Array(32).fill(byte))
const stranger = (byte: number) => keypair(byte).publicKey.toBase58()
const lamportsIn = ({ amount }: { amount: string }) => toUnits(amount, 9)
const send = (to: string, amount: string, token: string | null = USDC, walletId = desk.walletId) =>
  call('payments.quoteSend', { walletId, network: 'solana', token, to, amount })
const obstacleOf = async (quote: ReturnType<typeof send>) => (await quote).approval.obstacles[0]

async function addWallet(byte: number, funds: { usdc: string; native: string }) {
  const secret = base58.encode(keypair(byte).secretKey)
  const wallet = await call('wallets.import', { chain: 'solana', secret, passphrase: PASSPHRASE })
  await desk.control('fund', { network: 'solana', address: wallet.address, ...funds })
  return wallet
}

test('a USDC send costs the amount, the fee and the rent that were shown', async () => {
  const before = await desk.lamports()
  const quote = await send(stranger(20), '12.5')
  const { fee, extraCost, balanceAfter } = quote.simulation.outcome
  expect(extraCost.amount).toEqual({ amount: '0.00203928', currency: 'SOL' })

  const paid = await desk.pay(quote)
  expect(await desk.usdc(stranger(20))).toBe(12_500_000n)
  expect(await desk.usdc()).toBe(toUnits(balanceAfter.amount, 6))
  expect(paid.feePaid).toEqual(fee)
  expect(before - (await desk.lamports())).toBe(lamportsIn(fee) + lamportsIn(extraCost.amount))
})

test('two equal sends at once are two transfers', async () => {
  const quotes = [await send(stranger(21), '0.5', null), await send(stranger(21), '0.5', null)]
  await Promise.all(quotes.map((quote) => desk.pay(quote)))
  expect(await desk.lamports(stranger(21))).toBe(1_000_000_000n)
})

test('a wallet can be emptied of SOL', async () => {
  const { id: walletId, address } = await addWallet(22, { usdc: '0', native: '1' })
  const route = { walletId, network: 'solana', token: null, to: stranger(23) } as const
  const { amount } = await call('payments.mostSendable', route)
  await desk.pay(await send(stranger(23), amount, null, walletId))
  expect(await desk.lamports(address)).toBe(0n)
})

test('refuses a mint, a token account or a program as the payee', async () => {
  await expect(send(USDC, '1')).rejects.toMatchObject({
    fields: { to: expect.stringMatching(/mint/) },
  })
  await desk.control('fund', { network: 'solana', address: stranger(24), usdc: '1' })
  const payees = {
    [usdcAccountOf(networks.solana, stranger(24))]:
      `is a token account, not a wallet. The wallet that owns it is ${stranger(24)}`,
    [usdcAccountOf(networks.solana, stranger(25))]: 'has no private key',
    [MEMO_PROGRAM]: 'is a program',
  }
  for (const [to, words] of Object.entries(payees)) {
    await expect(desk.approve((await send(to, '1')).id)).rejects.toThrow(words)
  }
})

test('says before signing that there is too little USDC, or too little SOL for the rent', async () => {
  const { id } = await addWallet(26, { usdc: '5', native: '0.002' })
  expect(await obstacleOf(send(stranger(27), '6', USDC, id))).toMatchObject({
    code: 'insufficient_funds',
    message: expect.stringContaining('has 5.00 USDC on Solana and needs 6.00 USDC'),
  })
  expect(await obstacleOf(send(stranger(27), '5', USDC, id))).toMatchObject({
    code: 'insufficient_funds',
    message: expect.stringMatching(/has 0.002 SOL .* rent of new accounts/),
  })
  expect((await obstacleOf(send(stranger(27), '0.0001', null))).message).toMatch(
    /at least 0.00089088/,
  )
})

test('the priority fee follows the market, and gives way to the ceiling', async () => {
  await desk.control('solana/set-priority-fee', { microLamports: 1_000_000 })
  expect((await send(stranger(20), '1')).simulation.outcome.fee.amount).toBe('0.000125')
  const quote = await send(stranger(20), '1')
  await desk.control('solana/set-priority-fee', { microLamports: 900_000_000 })
  expect((await send(stranger(20), '1')).simulation.outcome.maxFee.amount).toBe('0.001')

  await desk.pay(quote)
  const { fee } = (await desk.control('solana/transactions')).at(-1)
  expect(BigInt(fee)).toBe(lamportsIn(quote.simulation.outcome.maxFee))
  await desk.control('solana/set-priority-fee', { microLamports: 1000 })
})

test('passes over an RPC of the other cluster, and names it', async () => {
  const { solana, 'solana-devnet': devnet } = desk.sandbox.manifest.networks
  await call('networks.configure', { network: 'solana', rpcUrls: [devnet, solana] })
  expect((await call('networks.check', { network: 'solana' })).rows).toMatchObject([
    { problem: expect.stringContaining('serves Solana Devnet, not Solana') },
    { problem: null },
  ])
  const { rows } = await call('networks.balances', { walletId: desk.walletId, network: 'solana' })
  expect(toUnits(rows[0].balance.amount, 6)).toBe(await desk.usdc())
  await call('networks.configure', { network: 'solana', rpcUrls: [solana] })
})

test('a transfer that landed is found after its blockhash has lapsed', async () => {
  const { id } = await send(stranger(30), '1')
  await desk.control('solana/hide', { times: -1 })
  await desk.approve(id)
  await desk.control('solana/advance', { blocks: 301 })
  await desk.reach(id, 'completed')
  await desk.control('solana/hide', { times: 0 })
  expect(await desk.usdc(stranger(30))).toBe(1_000_000n)
})

test('a dropped transfer is sent again, and fails only once it can never land', async () => {
  await desk.control('solana/drop', { times: 1 })
  await desk.pay(await send(stranger(31), '1'))

  const { id } = await send(stranger(31), '2')
  await desk.control('solana/drop', { times: -1 })
  expect(await desk.approve(id)).toMatchObject({ state: 'broadcast' })
  await desk.fault({
    service: 'solana',
    kind: 'status',
    status: 500,
    rpcMethod: 'getTransaction',
    times: -1,
  })
  await desk.control('solana/advance', { blocks: 151 })
  await expect
    .poll(() => desk.get(id))
    .toMatchObject({ state: 'broadcast', delay: expect.stringContaining('500') })
  await desk.control('faults/clear')
  await desk.reach(id, 'failed')
  await desk.control('solana/drop', { times: 0 })
  expect(await desk.usdc(stranger(31))).toBe(1_000_000n)
})

describe('signing offline', () => {
  const cold = { id: '', address: stranger(40) }
  const consent = { passphrase: PASSPHRASE, trustPayee: true }
  let signer: TestCore

  const fileOf = async (core: TestCore, download: Promise<{ path: string }>) =>
    Buffer.from(await core.download(await download)).toString('base64')
  const request = (id: string) => call('payments.approveOffline', { id, ...consent })
  async function signElsewhere(id: string) {
    const fileBase64 = await fileOf(desk.core, call('payments.exportRequest', { id }))
    expect((await signer.call('payments.readRequest', { fileBase64 })).transfer).toEqual(
      (await desk.get(id)).transfer,
    )
    return fileOf(signer, signer.call('payments.signRequest', { fileBase64, ...consent }))
  }
  async function payOffline(id: string) {
    await request(id)
    await call('payments.importSigned', { fileBase64: await signElsewhere(id) })
    await desk.reach(id, 'completed')
  }

  beforeAll(async () => {
    signer = await startTestCore()
    const secret = base58.encode(keypair(40).secretKey)
    await signer.call('wallets.import', { chain: 'solana', secret, passphrase: PASSPHRASE })
    cold.id = (await call('wallets.watch', { chain: 'solana', address: cold.address })).id
    await desk.control('fund', {
      network: 'solana',
      address: cold.address,
      usdc: '100',
      native: '1',
    })
  })
  afterAll(() => signer.close())

  test('each payment has a nonce of its own, which outlives any blockhash', async () => {
    const check = await desk.quote({ walletId: cold.id })
    const gift = await send(stranger(41), '1', USDC, cold.id)
    await expect(request(check.id)).rejects.toThrow(/needs a nonce account/)

    await desk.pay(
      await call('nonces.quoteAccount', {
        walletId: cold.id,
        network: 'solana',
        funderId: desk.walletId,
      }),
    )
    await request(check.id)
    await expect(request(gift.id)).rejects.toMatchObject({ code: 'conflict' })

    const fileBase64 = await signElsewhere(check.id)
    await desk.pass(30 * MINUTE)
    await desk.control('solana/advance', { blocks: 400 })
    await call('payments.importSigned', { fileBase64 })
    const { result } = await desk.reach(check.id, 'completed')
    expect(await call('humanChecks.get', { id: result.checkId })).toMatchObject({ hasKeys: true })

    await payOffline(gift.id)
    expect(await desk.usdc(cold.address)).toBe(92_700_000n)
  })

  test('a wallet can pay for its own first nonce account, within a blockhash’s life', async () => {
    const network = 'solana-devnet'
    await desk.control('fund', { network, address: cold.address, native: '1' })
    await payOffline((await call('nonces.quoteAccount', { walletId: cold.id, network })).id)
    expect((await call('nonces.status', { walletId: cold.id, network })).accounts).toHaveLength(1)
  })
})
