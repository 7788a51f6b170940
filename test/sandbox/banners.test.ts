import { createPublicClient, createWalletClient, decodeFunctionData, erc20Abi, http } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest'
import { TAMPERINGS } from '../../src/sandbox/blocklottos/transaction.ts'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'

let sandbox: TestSandbox
beforeAll(async () => {
  sandbox = await startTestSandbox()
})
beforeEach(() => sandbox.control('limits/set', { service: 'blocklottos', enabled: false }))
afterAll(() => sandbox.close())

/** The start of a GIF: enough to be measured. */
function gif(width: number, height: number, bytes = 13) {
  const file = Buffer.alloc(bytes)
  file.writeUInt16LE(height, file.writeUInt16LE(width, file.write('GIF89a')))
  return new Blob([file])
}

async function ask(path: string, fields?: Record<string, string | Blob>) {
  const body = new FormData()
  for (const [name, value] of Object.entries(fields ?? {})) body.set(name, value)
  const reply = await fetch(
    `${sandbox.manifest.accounts[1].baseUrl}/api/ads${path}`,
    fields && { method: 'POST', body },
  )
  return { status: reply.status, body: JSON.parse(await reply.text()) }
}

const wallet = () => sandbox.manifest.wallets[0]
const submit = (fields = {}) =>
  ask('/submit', {
    image: gif(728, 90),
    size_id: '728x90',
    target_url: 'https://example.com',
    wallet_address: wallet().address,
    ...fields,
  })

/** Signs a quote's bytes unread, as the product must never do. */
async function pay({ quote_id, payment: { network, tx } }) {
  const transport = http(sandbox.manifest.networks[network])
  const signer = createWalletClient({ account: privateKeyToAccount(wallet().secret), transport })
  const hash = await signer.sendTransaction({ to: tx.to, data: tx.data, chain: null })
  await createPublicClient({ transport, pollingInterval: 50 }).waitForTransactionReceipt({ hash })
  return { quote_id, tx_hash: hash }
}

test('a banner is paid for, reviewed, activated and expires', async () => {
  const before = await sandbox.usdcBalance('polygon')
  const quote = (await submit()).body
  expect(quote.payment.usdc_contract).toBe('0x2791Bca1f2de4661ED88A30C99A7a9449Aa84174')
  expect(
    (await ask('/submit/pay', { quote_id: quote.quote_id, tx_hash: `0x${'1'.repeat(64)}` })).status,
  ).toBe(402)

  const proof = await pay(quote)
  const { submission_id } = (await ask('/submit/pay', proof)).body
  expect((await ask('/submit/pay', proof)).status).toBe(409)
  const another = (await submit()).body.quote_id
  expect((await ask('/submit/pay', { ...proof, quote_id: another })).body.error).toMatch(
    /hash already used/,
  )

  const activate = () =>
    ask('/activate', { submission_id, duration: '7d', wallet_address: wallet().address })
  expect((await activate()).status).toBe(409)
  await sandbox.control('banners/review', { approve: true })
  expect((await ask('/activate/pay', await pay((await activate()).body))).body.status).toBe(
    'active',
  )
  expect(before - (await sandbox.usdcBalance('polygon'))).toBe(86_000_000n)

  await sandbox.control('clock/advance', { ms: 7 * 86_400_000 })
  expect((await ask(`/wallet/${wallet().address}`)).body.ads).toMatchObject([
    { submission_id, status: 'expired' },
  ])
})

test('money sent to someone else, or sent too late, buys nothing', async () => {
  await sandbox.control('banners/tamper', { kind: 'payee' })
  expect((await ask('/submit/pay', await pay((await submit()).body))).status).toBe(402)
  const proof = await pay((await submit()).body)
  await sandbox.control('clock/advance', { ms: 3_600_000 })
  expect((await ask('/submit/pay', proof)).body.error).toMatch(/expired/)
})

test.each(TAMPERINGS)(
  'tampering with %s changes the bytes of one quote, not its words',
  async (kind) => {
    await sandbox.control('banners/tamper', { kind })
    const { tx: tampered, ...words } = (await submit()).body.payment
    const { tx: honest, ...honestWords } = (await submit()).body.payment
    expect(words).toEqual(honestWords)
    expect(tampered).not.toEqual(honest)
    expect(decodeFunctionData({ abi: erc20Abi, data: honest.data })).toEqual({
      functionName: 'transfer',
      args: [words.to, 1_000_000n],
    })
  },
)

test.each([
  [{ image: gif(728, 91) }, /728x91 but must be exactly 728x90/],
  [{ image: gif(728, 90, 2 ** 21 + 1) }, /at most 2MB/],
  [{ image: new Blob(['<svg width="728" height="90"/>']) }, /JPEG, PNG, GIF or WEBP/],
  [{ network: 'solana' }, /network/],
])('a bad submission is refused: %#', async (fields, error) => {
  expect(await submit(fields)).toEqual({
    status: 400,
    body: { error: expect.stringMatching(error) },
  })
})

test('each read allows two requests a minute', async () => {
  await sandbox.control('limits/set', { service: 'blocklottos', enabled: true })
  expect([(await ask('/status/ad_1')).status, (await ask('/status/ad_2')).status]).toEqual([
    404, 404,
  ])
  expect(await ask('/status/ad_3')).toMatchObject({
    status: 429,
    body: { retry_after: expect.any(Number) },
  })
  expect((await ask('/sizes')).status).toBe(200)
})

test('bnb has its own chain id and 18 decimals', async () => {
  const { tx } = (await submit({ network: 'bnb' })).body.payment
  const client = createPublicClient({ transport: http(sandbox.manifest.networks.bnb) })
  expect(await client.getChainId()).toBe(56)
  expect(
    await client.readContract({ address: tx.to, abi: erc20Abi, functionName: 'decimals' }),
  ).toBe(18)
  expect(decodeFunctionData({ abi: erc20Abi, data: tx.data }).args[1]).toBe(10n ** 18n)

  await sandbox.control('fund', { network: 'bnb', address: wallet().address, usdc: '0.5' })
  expect(await sandbox.usdcBalance('bnb')).toBe(5n * 10n ** 17n)
})

test('a fault can single out one RPC method', async () => {
  await sandbox.control('faults/add', {
    service: 'evm',
    rpcMethod: 'eth_gasPrice',
    kind: 'status',
    status: 503,
  })
  expect(await sandbox.rpc('polygon', 'eth_chainId')).toBe('0x89')
  await expect(sandbox.rpc('polygon', 'eth_gasPrice')).rejects.toThrow('Service Unavailable')
})
