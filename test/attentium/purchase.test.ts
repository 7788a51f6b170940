import { afterEach, expect, test } from 'vitest'
import { toUnits } from '../../src/shared/money.ts'
import { SECOND } from '../../src/shared/time.ts'
import { setUpDesk } from '../payments/solana/desk.ts'
import { PASSPHRASE } from '../support/core.ts'
import { scan } from '../vault/scan.ts'

const desk = setUpDesk()
const { call } = desk
const PRICE = 6_300_000n
const VERIFY = { service: 'attentium', method: 'POST', path: '^/v1/verify$' }
const check = (id: string) => call('humanChecks.get', { id })
const orders = async () => (await desk.control('state')).attentium.orders
const resultsRead = async (id: string) =>
  (await desk.control('requests')).some(
    ({ path, status }) => path === `/v1/campaigns/${id}/results` && status === 200,
  )

afterEach(() =>
  desk.control('attentium/configure', {
    network: 'solana',
    edition: 'escrow',
    moderation: 'status',
  }),
)

/** Pays a quote by way of `mishap`, and expects one transfer and one check whose key works. */
async function expectOnePurchase(mishap: (id: string) => Promise<unknown>) {
  const [usdc, landed] = [await desk.usdc(), await desk.landed()]
  const { id } = await desk.quote()
  await mishap(id)
  const { txHash } = await desk.reach(id, 'completed')
  expect([usdc - (await desk.usdc()), (await desk.landed()) - landed]).toEqual([PRICE, 1])
  await desk.sync()
  expect(await resultsRead(txHash)).toBe(true)
}

test('a check is bought, answered and exported, and its keys are nowhere in the clear', async () => {
  expect(
    await call('humanChecks.price', { accountId: desk.accountId, duration: 30 }),
  ).toMatchObject({ bidPerSecond: '0.06', marketDepth: 3 })
  const subject = { kind: 'creative', accountId: 'acc_1', id: 'cre_1' }
  const [usdc, lamports] = [await desk.usdc(), await desk.lamports()]
  const quote = await desk.quote({ subject })
  const { address } = await call('humanChecks.escrow', desk.own())
  expect(quote).toMatchObject({
    transfer: { payee: address, amount: { amount: '6.30' } },
    approval: { payee: 'new', obstacles: [] },
  })

  const paid = await desk.pay(quote)
  const { fee, extraCost } = quote.simulation.outcome
  expect(usdc - (await desk.usdc())).toBe(PRICE)
  expect(await desk.usdc(address)).toBe(PRICE)
  expect(lamports - (await desk.lamports())).toBe(
    toUnits(fee.amount, 9) + toUnits(extraCost.amount.amount, 9),
  )

  const id = paid.result.checkId
  await desk.control('attentium/answer', { signature: id, count: 1, answer: '=1+1, "yes"' })
  await desk.control('attentium/take', { signature: id, count: 1 })
  await desk.sync()
  expect(await check(id)).toMatchObject({
    id: paid.txHash,
    quantity: 3,
    answered: 1,
    hasKeys: true,
    answers: [{ text: '=1+1, "yes"' }],
  })
  expect((await call('humanChecks.list', { subject })).total).toBe(1)
  expect((await call('humanChecks.list', { subject: { ...subject, id: 'cre_2' } })).total).toBe(0)
  await expect(call('humanChecks.forget', { id })).rejects.toThrow(/still running/)

  await desk.fault({
    service: 'attentium',
    path: 'results',
    kind: 'body',
    body: { status: 'paused', results: [] },
  })
  await desk.sync()
  expect((await check(id)).answered).toBe(1)
  const csv = await desk.core.download(await call('humanChecks.export', { id }))
  expect(csv).toContain(
    `Is the offer clear?,https://example.com/spring.png,resp_1,"'=1+1, ""yes"""`,
  )

  const [{ readKey, webhookSecret }] = await orders()
  await desk.fault({
    service: 'attentium',
    path: 'results',
    kind: 'body',
    status: 400,
    body: { error: `Bad key ${readKey}` },
    times: -1,
  })
  await expect(desk.sync()).rejects.toThrow('Bad key [secret]')
  expect(Object.values(scan(desk.core.host.profileDir, { readKey, webhookSecret })).flat()).toEqual(
    [],
  )
})

test('a check is bought on devnet', async () => {
  await desk.control('attentium/configure', { network: 'solana-devnet' })
  const before = await desk.sandbox.usdcBalance('solana-devnet')
  const paid = await desk.pay(await desk.quote({ network: 'solana-devnet' }))
  expect(paid.explorerUrl).toBe(`https://explorer.solana.com/tx/${paid.txHash}?cluster=devnet`)
  expect(before - (await desk.sandbox.usdcBalance('solana-devnet'))).toBe(PRICE)
})

test('an invoice, once allowed, is paid with a memo that the server accepts', async () => {
  await desk.control('attentium/configure', { edition: 'treasury' })
  await call('humanChecks.configure', {
    accountId: desk.accountId,
    allowTreasury: true,
    passphrase: PASSPHRASE,
  })
  const paid = await desk.pay(await desk.quote())
  expect(paid.notes).toEqual([{ label: 'Memo', value: expect.stringMatching(/^[\da-f]{32}$/) }])
  expect(await desk.usdc((await desk.control('state')).attentium.treasury)).toBe(PRICE)
  expect(await check(paid.txHash)).toMatchObject({ paidTo: 'treasury', hasKeys: true })
})

test('a double click pays once', () =>
  expectOnePurchase((id) => Promise.all([desk.approve(id), desk.approve(id)])))

test.each([
  ['the reply with the keys is lost', { ...VERIFY, kind: 'lose-reply' }],
  [
    'the block’s time cannot be had',
    { service: 'solana', rpcMethod: 'getBlockTime', kind: 'reset', times: -1 },
  ],
  ['the reply is cut short', { ...VERIFY, kind: 'cut' }],
  ['the service asks for a long wait', { ...VERIFY, kind: 'status', status: 429, retryAfter: 600 }],
  [
    'the RPC errors after accepting',
    { service: 'solana', rpcMethod: 'sendTransaction', kind: 'lose-reply' },
  ],
])('pays once when %s', (_name, fault) =>
  expectOnePurchase(async (id) => {
    await desk.fault(fault)
    await desk.approve(id)
  }),
)

test('pays once when a transfer that landed looks expired', () =>
  expectOnePurchase(async (id) => {
    await desk.control('solana/hide', { times: -1 })
    await desk.approve(id)
    await desk.control('solana/advance', { blocks: 151 })
    await desk.reach(id, 'completed')
    await desk.control('solana/hide', { times: 0 })
  }))

test('nothing is signed while the service is not answering', () =>
  expectOnePurchase(async (id) => {
    await desk.fault({ service: 'attentium', kind: 'status', status: 500, times: -1 })
    await expect(desk.approve(id)).rejects.toThrow(/so none was sent/)
    expect(await desk.get(id)).toMatchObject({ state: 'quoted', txHash: null })
    await desk.control('faults/clear')
    await desk.approve(id)
  }))

test('a transfer that was dropped long ago is not sent again while the service is down', () =>
  expectOnePurchase(async (id) => {
    const landed = await desk.landed()
    await desk.control('solana/drop', { times: -1 })
    expect(await desk.approve(id)).toMatchObject({ state: 'broadcast' })
    await desk.fault({ service: 'attentium', kind: 'html', times: -1 })
    await desk.pass(121 * SECOND)
    await expect
      .poll(() => desk.get(id))
      .toMatchObject({ delay: expect.stringContaining('buys nothing') })
      .finally(() => desk.control('solana/drop', { times: 0 }))
    expect(await desk.landed()).toBe(landed)
    await desk.control('faults/clear')
  }))

test('keys that arrive while the vault is locked, in an odd reply, are kept', async () => {
  const { id } = await desk.quote()
  await desk.fault({ ...VERIFY, kind: 'lose-reply', times: -1 })
  const { txHash } = await desk.approve(id)
  await expect
    .poll(() => desk.get(id))
    .toMatchObject({ state: 'confirmed', delay: expect.any(String) })
  desk.core.secrets.clear()
  await desk.core.restart()
  const body = {
    success: 'maybe',
    order: 7,
    read_key: (await orders()).at(-1).readKey,
    webhook_secret: {},
  }
  await desk.control('faults/clear')
  await desk.fault({ ...VERIFY, kind: 'body', body })
  await desk.reach(id, 'completed')

  await desk.control('attentium/answer', { signature: txHash, count: 1 })
  await desk.sync()
  expect([await check(txHash), await resultsRead(txHash)]).toMatchObject([{ answered: 1 }, false])
  await call('vault.unlock', { passphrase: PASSPHRASE })
  await desk.sync()
  expect(await resultsRead(txHash)).toBe(true)
})

async function missWindow(kind: string) {
  const { id } = await desk.quote()
  await desk.fault({ ...VERIFY, kind, times: -1 })
  await desk.approve(id)
  await expect
    .poll(() => desk.get(id))
    .toMatchObject({ state: 'confirmed', delay: expect.any(String) })
  await expect(call('accounts.remove', { id: desk.accountId })).rejects.toThrow(/unfinished/)
  await desk.control('clock/advance', { ms: 121 * SECOND })
  await desk.control('faults/clear')
  const payment = await desk.reach(id, 'needs_attention')
  await call('payments.dismiss', { id })
  return payment
}

test('past the window, an order whose keys are gone still shows its answers', async () => {
  const { txHash, reason, evidence } = await missWindow('lose-reply')
  expect(reason.message).toMatch(/running the check.*Do not pay again/)
  expect(evidence).toMatchObject({
    verifyReply: expect.stringContaining('403, expired_transaction'),
    order: 'open, 0 answered',
  })
  await desk.control('attentium/answer', { signature: txHash, count: 2, answer: 'Yes' })
  await desk.sync()
  const answer = { text: 'Yes', seconds: expect.any(Number), at: expect.any(String) }
  expect(await check(txHash)).toMatchObject({ hasKeys: false, answers: [answer, answer] })
})

test('past the window, a deposit that bought nothing can be withdrawn', async () => {
  const { txHash, reason, evidence } = await missWindow('reset')
  expect([reason.message, evidence.order]).toEqual([expect.stringContaining('withdraw it'), 'none'])
  await expect(check(txHash)).rejects.toMatchObject({ code: 'not_found' })
  expect((await call('humanChecks.escrow', desk.own())).withdrawable.amount).toBe('6.30')
})

test('a rejection by moderation is shown, whichever way it comes', async () => {
  const risky = { contentUrl: 'https://example.com/adult.png', acceptModerationRisk: true }
  const quiet = await desk.pay(await desk.quote(risky))
  await expect.poll(() => check(quiet.txHash)).toMatchObject({ status: 'rejected_tos' })

  await desk.control('attentium/configure', { moderation: 'refuse' })
  const loud = await desk.pay(await desk.quote(risky), 'needs_attention')
  expect(loud.reason.message).toMatch(/moderation rejected/)
  expect(await check(loud.txHash)).toMatchObject({ status: 'rejected_tos' })
  await call('payments.dismiss', { id: loud.id })
  await call('humanChecks.forget', { id: loud.txHash })
  await expect(check(loud.txHash)).rejects.toMatchObject({ code: 'not_found' })
})

test('checks and their keys outlive the account', async () => {
  const { txHash } = await desk.pay(await desk.quote())
  await call('accounts.remove', { id: desk.accountId })
  expect((await call('humanChecks.list', {})).total).toBe(0)
  desk.accountId = (await call('accounts.add', desk.sandbox.manifest.accounts[2])).id
  await desk.sync()
  expect(await check(txHash)).toMatchObject({ accountId: desk.accountId, hasKeys: true })
  expect(await resultsRead(txHash)).toBe(true)
})
