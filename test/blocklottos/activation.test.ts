import { beforeAll, expect, test } from 'vitest'
import { PAYEE } from '../../src/sandbox/blocklottos/catalogue.ts'
import type { Input } from '../../src/shared/contract/methods.ts'
import { DAY, HOUR, MINUTE } from '../../src/shared/time.ts'
import { setUpShop } from '../payments/shop.ts'
import { PASSPHRASE } from '../support/core.ts'

const shop = setUpShop()
const { call } = shop
const PAY = { service: 'blocklottos', path: '/activate/pay' }
const usdc = (amount: string) => ({ amount, currency: 'USDC' })

const banner = (id: string) => call('banners.get', { accountId: shop.accountId, id })
const paidToPayee = () => shop.sandbox.usdcBalance('polygon', PAYEE)
const quote = (id: string, change: Partial<Input<'banners.quoteActivate'>> = {}) =>
  call('banners.quoteActivate', {
    accountId: shop.accountId,
    id,
    days: 7,
    network: 'polygon',
    ...change,
  })

async function sync(after = 2 * MINUTE) {
  await shop.pass(after)
  await call('accounts.sync', { id: shop.accountId })
}

async function approvedAd(): Promise<string> {
  const { ids } = await shop.sandbox.control('banners/place', { wallet: shop.address })
  await sync()
  return ids[0]
}

beforeAll(async () => {
  const limits = [{ currency: 'USDC', perPayment: '500', perDay: '5000' }]
  await call('payments.setPolicy', { limits, passphrase: PASSPHRASE })
})

test('a banner is submitted, reviewed, run at a discount, counted and ended', async () => {
  const submission = await shop.quote()
  await shop.approve(submission.id)
  const id = (await shop.reach(submission.id, 'completed')).result!.submissionId
  await expect(quote(id)).rejects.toThrow('“pending review”')

  await shop.sandbox.control('banners/review', { approve: true })
  await shop.sandbox.control('banners/discount', { percent: 15, days: 1 })
  await sync()
  const attention = async () =>
    (await call('overview.attention', {})).items.map(({ title }) => title)
  expect(await attention()).toEqual([`Banner ${id} is approved`])
  const payment = await quote(id, { days: 14 })
  expect(payment).toMatchObject({
    transfer: { amount: usdc('119.00') },
    approval: { payee: 'known' },
  })
  await shop.approve(payment.id)
  await shop.reach(payment.id, 'completed')
  expect(await paidToPayee()).toBe(120_000_000n)
  await expect(quote(id)).rejects.toThrow('“active”')

  await sync(7 * HOUR + MINUTE)
  expect(await banner(id)).toMatchObject({
    clicks: 60,
    costPerClick: usdc('2.00'),
    run: { days: 14 },
  })
  await sync(13 * DAY)
  expect(await attention()).toEqual([`Banner ${id} is ending within a day`])
  await sync(2 * DAY)
  expect(await banner(id)).toMatchObject({ status: 'expired', clicks: 2880 })
  const reads = () => shop.fetched.filter((url) => url.includes('/status/')).length
  const before = reads()
  await sync()
  expect(reads()).toBe(before)
})

test.each([
  ['polygon', '0x2791Bca1f2de4661ED88A30C99A7a9449Aa84174', 6],
  ['base', '0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913', 6],
  ['arbitrum', '0xaf88d065e77c8cC2239327C5EDb3A432268e5831', 6],
  ['optimism', '0x0b2C639c533813f4Aa9D7837CAf62653d097Ff85', 6],
  ['ethereum', '0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48', 6],
  ['avalanche', '0xB97EF9Ef8734C71904D8002F8b6Bc66Dd9c48a6E', 6],
  ['bnb', '0x8AC76a51cc950d9822D68b83fE1Ad97B32Cd580d', 18],
] as const)('on %s both fees are in %s, with %i decimals', async (network, address, decimals) => {
  const asset = { address, decimals }
  const submission = await shop.quote({ network })
  expect(submission).toMatchObject({ transfer: { asset, amount: usdc('1.00') } })
  await call('payments.cancel', { id: submission.id })

  const before = await shop.sandbox.usdcBalance(network, PAYEE)
  const payment = await quote(await approvedAd(), { network })
  expect(payment).toMatchObject({ transfer: { asset, amount: usdc('85.00') } })
  await shop.approve(payment.id)
  await shop.reach(payment.id, 'completed')
  const paid = (await shop.sandbox.usdcBalance(network, PAYEE)) - before
  expect(paid).toBe(85n * 10n ** BigInt(decimals))
})

test('an altered quote is refused, and another payee in the calldata needs fresh trust', async () => {
  const id = await approvedAd()
  for (const kind of ['amount', 'token', 'chain', 'approve', 'value', 'trailing', 'truncated']) {
    await shop.sandbox.control('banners/tamper', { kind })
    expect({ kind, state: (await quote(id)).state }).toEqual({ kind, state: 'refused' })
  }
  await shop.sandbox.control('banners/tamper', { kind: 'payee' })
  const payment = await quote(id)
  expect(payment.approval).toMatchObject({ payee: 'changed' })
  const approval = call('payments.approve', { id: payment.id, passphrase: PASSPHRASE })
  await expect(approval).rejects.toMatchObject({ code: 'untrusted_payee' })

  const body = {
    quote_id: 'aq_1',
    submission_id: id,
    duration: '30d',
    payment: { amount_usdc: 85, tx: {} },
  }
  await shop.fault({ service: 'blocklottos', path: '/activate$', kind: 'body', body })
  await expect(quote(id)).rejects.toThrow(`quoted 30d of ${id}, not 7d`)
})

test('a quote that leaves out a listed discount is refused', async () => {
  const id = await approvedAd()
  await shop.pass(2 * MINUTE)
  const sizes = [{ id: '728x90', width: 728, height: 90, price_7d: 85, discounted_price_7d: '68' }]
  await shop.fault({ service: 'blocklottos', path: '/sizes', kind: 'body', body: { sizes } })
  expect((await quote(id)).reason?.message).toContain('listed price is 68.00 USDC')
  await expect(quote(id, { days: 30 })).rejects.toThrow('lists no price for 30 days')
})

test('of two quotes for one ad only the later can be paid, and none follows a signed one', async () => {
  const id = await approvedAd()
  const before = await paidToPayee()
  const [first, second] = await Promise.all([quote(id, { days: 30 }), quote(id)])
  await shop.fault({ ...PAY, kind: 'status', status: 402, times: -1 })
  await expect(shop.approve(first.id)).rejects.toThrow('A newer quote')
  await shop.approve(second.id)
  await shop.restart()
  await expect(quote(id)).rejects.toThrow('already signed')
  expect(await banner(id)).toMatchObject({ openPaymentId: second.id })

  await shop.sandbox.control('faults/clear')
  await shop.reach(second.id, 'completed')
  const stale = { ads: [{ submission_id: id, status: 'approved', banner_size: '728x90' }] }
  await shop.fault({ service: 'blocklottos', path: '/wallet', kind: 'body', body: stale })
  await sync()
  await expect(quote(id)).rejects.toThrow('“active”')
  expect((await paidToPayee()) - before).toBe(85_000_000n)
})

test('after a lost reply, the used quote’s 409 is settled by looking at the wallet', async () => {
  const id = await approvedAd()
  const payment = await quote(id)
  await shop.fault({ ...PAY, kind: 'lose-reply' })
  await shop.approve(payment.id)
  await shop.reach(payment.id, 'completed')
  expect(await banner(id)).toMatchObject({ status: 'active', run: { paymentId: payment.id } })
  const requests: { path: string; status: number }[] = await shop.sandbox.control('requests')
  expect(requests.findLast(({ path }) => path.endsWith('/activate/pay'))?.status).toBe(409)
})

test('a banner is not called active on a reply that does not show its run', async () => {
  const id = await approvedAd()
  const payment = await quote(id)
  await shop.fault({ ...PAY, kind: 'body', body: { status: 'approved' }, times: -1 })
  await shop.approve(payment.id)
  await expect
    .poll(async () => JSON.stringify(await shop.get(payment.id)))
    .toContain('does not show the result')
  expect(await banner(id)).toMatchObject({ status: 'approved', openPaymentId: payment.id })
  await shop.sandbox.control('faults/clear')
  await shop.pass(2 * MINUTE)
  await shop.restart()
  await shop.reach(payment.id, 'completed')
})

test('a quote that is out for offline signing is not replaced', async () => {
  const address = `0x${'4'.repeat(40)}`
  const wallet = await call('wallets.watch', { chain: 'evm', address })
  await shop.sandbox.control('fund', { network: 'polygon', address, usdc: 100, native: 1 })
  const [id] = (await shop.sandbox.control('banners/place', { wallet: address })).ids
  await sync()
  const payment = await quote(id)
  expect(payment.walletId).toBe(wallet.id)
  await call('payments.approveOffline', { id: payment.id, passphrase: PASSPHRASE })
  await expect(quote(id)).rejects.toThrow('out for signing')
  await call('payments.cancel', { id: payment.id })
  await call('wallets.remove', { id: wallet.id, passphrase: PASSPHRASE })
  await expect(quote(id)).rejects.toThrow('only that wallet can activate it')
})

test('an ad activated on the site after its quote is not paid for', async () => {
  const id = await approvedAd()
  const [payment, nonce] = [await quote(id), await shop.nonce()]
  await shop.sandbox.control('banners/run', { ids: [id], days: 7 })
  // Enough for the counts of the other ads to have left the read limit, too little for a poll.
  await shop.pass(2 * MINUTE)
  await expect(shop.approve(payment.id)).rejects.toThrow('“active”')
  expect(await shop.get(payment.id)).toMatchObject({ state: 'cancelled' })
  expect(await shop.nonce()).toBe(nonce)
})

test('a run bought elsewhere while ours was being paid is not taken for ours', async () => {
  const id = await approvedAd()
  const payment = await quote(id)
  await shop.fault({ ...PAY, kind: 'status', status: 500, times: -1 })
  await shop.approve(payment.id)
  await shop.sandbox.control('banners/run', { ids: [id], days: 30 })
  await shop.sandbox.control('faults/clear')
  const stuck = await shop.reach(payment.id, 'needs_attention')
  expect(stuck.reason?.message).toContain(stuck.txHash)
  expect(await banner(id)).toMatchObject({ status: 'active', run: null })
})
