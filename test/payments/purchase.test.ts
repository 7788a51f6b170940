import { expect, test } from 'vitest'
import { PAYEE } from '../../src/sandbox/blocklottos/catalogue.ts'
import { payment as paymentSchema } from '../../src/shared/contract/payments.ts'
import { toUnits } from '../../src/shared/money.ts'
import { MINUTE } from '../../src/shared/time.ts'
import { PASSPHRASE } from '../support/core.ts'
import { setUpShop } from './shop.ts'

const shop = setUpShop()
const { call } = shop
const USDC = 1_000_000n
const paidToPayee = () => shop.sandbox.usdcBalance('polygon', PAYEE)
const coins = async () => BigInt(await shop.rpc('eth_getBalance', shop.address, 'latest'))

test('a banner goes from quote to pending review, moving exactly what was shown', async () => {
  const quoted = await shop.quote()
  expect(paymentSchema.parse(quoted)).toMatchObject({
    state: 'quoted',
    transfer: {
      payee: PAYEE,
      amount: { amount: '1.00', currency: 'USDC' },
      asset: { name: 'Bridged USDC (USDC.e)' },
    },
    simulation: {
      balanceBefore: { amount: '5000.00' },
      outcome: { balanceAfter: { amount: '4999.00' } },
    },
    approval: { payee: 'new', obstacles: [] },
  })
  const { id } = quoted
  const { items } = await call('overview.attention', {})
  expect(items).toContainEqual(expect.objectContaining({ path: `/payments/${id}` }))

  await expect(call('payments.approve', { id, passphrase: PASSPHRASE })).rejects.toMatchObject({
    code: 'untrusted_payee',
  })
  await expect(
    call('payments.approve', { id, passphrase: 'not it', trustPayee: true }),
  ).rejects.toMatchObject({ code: 'wrong_passphrase' })
  expect((await call('payments.getPolicy', {})).payees).toEqual([])
  expect(await shop.nonce()).toBe(0)

  const before = await coins()
  expect(await shop.approve(id)).toMatchObject({ state: 'broadcast' })
  const done = await shop.reach(id, 'completed')
  expect(done.steps.map(({ state }) => state).join()).toBe(
    'quoted,signed,broadcast,confirmed,completed',
  )
  expect(await shop.sandbox.usdcBalance('polygon')).toBe(4999n * USDC)
  expect(await paidToPayee()).toBe(USDC)
  expect(before - (await coins())).toBe(toUnits(done.feePaid!.amount))
  expect(toUnits(done.feePaid!.amount)).toBeLessThanOrEqual(
    toUnits(quoted.simulation!.outcome!.maxFee.amount),
  )

  const banner = { id: done.result!.submissionId, paymentId: id }
  expect((await call('banners.list', {})).rows).toMatchObject([
    { ...banner, status: 'pending_review' },
  ])
  await shop.sandbox.control('banners/review', { approve: true })
  await call('accounts.sync', { id: shop.accountId })
  expect((await call('banners.list', {})).rows).toMatchObject([{ ...banner, status: 'approved' }])

  await shop.rpc('anvil_mine', '0x10')
  await expect.poll(() => shop.get(id)).toMatchObject({ confirmations: 17 })
})

test('a token with 18 decimals is paid in its own units', async () => {
  const { id, approval } = await shop.quote({ network: 'bnb' })
  expect(approval?.payee).toBe('known')
  await call('payments.approve', { id, passphrase: PASSPHRASE })
  await shop.reach(id, 'completed')
  expect(await shop.sandbox.usdcBalance('bnb', PAYEE)).toBe(10n ** 18n)
  const { rows } = await call('networks.balances', { walletId: shop.walletId, network: 'bnb' })
  expect(rows[0]?.balance).toEqual({ amount: '4999.00', currency: 'USDC' })
})

test.each([
  ['payee', /pays 0x0{36}dEaD/],
  ['amount', /1.00 USDC, but the transaction transfers 10.00 USDC/],
  ['token', /not USDC on Polygon/],
  ['chain', /for Ethereum \(chain 1\), not Polygon/],
  ['approve', /calls approve/],
  ['value', /1.00 POL/],
  ['trailing', /72 bytes/],
  ['truncated', /67 bytes/],
])('a quote with a tampered %s is refused and cannot be approved', async (kind, difference) => {
  const nonce = await shop.nonce()
  await shop.sandbox.control('banners/tamper', { kind })
  const { id } = await shop.quote()
  expect(await shop.get(id)).toMatchObject({
    state: 'refused',
    transfer: null,
    reason: { code: 'quote_refused', message: expect.stringMatching(difference) },
  })
  await expect(shop.approve(id)).rejects.toMatchObject({ code: 'quote_refused' })
  expect(await shop.nonce()).toBe(nonce)
})

test('racing approvals sign each payment once, with nonces of their own', async () => {
  const [paid, nonce] = [await paidToPayee(), await shop.nonce()]
  const [a, b] = [await shop.quote(), await shop.quote()]
  const [first, again] = await Promise.all([a.id, a.id, b.id].map(shop.approve))
  expect(again?.txHash).toBe(first?.txHash)
  await shop.reach(a.id, 'completed')
  await shop.reach(b.id, 'completed')
  expect(await shop.approve(a.id)).toMatchObject({ state: 'completed', txHash: first?.txHash })
  expect(await shop.nonce()).toBe(nonce + 2)
  expect(await paidToPayee()).toBe(paid + 2n * USDC)
})

test('the daily limit holds when approvals on two networks race', async () => {
  const setPerDay = (perDay: string, passphrase?: string) =>
    call('payments.setPolicy', {
      limits: [{ currency: 'USDC', perPayment: '500', perDay }],
      passphrase,
    })
  const { limits } = await call('payments.getPolicy', {})
  await setPerDay(String(Number(limits[0]?.spentToday) + 1))

  const quotes = [await shop.quote(), await shop.quote({ network: 'bnb' })]
  const outcomes = await Promise.allSettled(quotes.map(({ id }) => shop.approve(id)))
  expect(outcomes.filter(({ status }) => status === 'rejected')).toMatchObject([
    { reason: { code: 'over_limit' } },
  ])

  await expect(setPerDay('1000')).rejects.toMatchObject({
    fields: { passphrase: expect.any(String) },
  })
  await expect(setPerDay('1000', 'not it')).rejects.toMatchObject({ code: 'wrong_passphrase' })
  await setPerDay('1000', PASSPHRASE)
})

test('too little USDC or gas is said before signing, and clears once funded', async () => {
  const fund = (amounts: object) =>
    shop.sandbox.control('fund', { network: 'polygon', address: shop.address, ...amounts })
  await fund({ usdc: '0.5' })
  const { id, approval } = await shop.quote()
  expect(approval?.obstacles).toMatchObject([{ message: expect.stringMatching(/has 0.50 USDC/) }])
  await fund({ usdc: '100', native: '0' })
  await expect(shop.approve(id)).rejects.toMatchObject({
    code: 'insufficient_funds',
    message: expect.stringMatching(/POL for the fee/),
  })
  await fund({ native: '100' })
  expect((await call('payments.simulate', { id })).approval?.obstacles).toEqual([])
})

test('a fee above the one shown, or above the ceiling, is not signed', async () => {
  const setBaseFee = async (gwei: bigint) => {
    await shop.rpc('anvil_setNextBlockBaseFeePerGas', `0x${(gwei * 10n ** 9n).toString(16)}`)
    await shop.rpc('evm_mine')
  }
  const { id } = await shop.quote()
  await setBaseFee(100n)
  await expect(shop.approve(id)).rejects.toMatchObject({ code: 'fee_changed' })
  await setBaseFee(100_000n)
  await expect(shop.approve(id)).rejects.toMatchObject({ code: 'fee_too_high' })
  await setBaseFee(1n)
  expect(await shop.get(id)).toMatchObject({ state: 'quoted', txHash: null })
})

test('a cancellation during approval wins, and an old quote is not paid', async () => {
  const nonce = await shop.nonce()
  const [cancelled, old] = [await shop.quote(), await shop.quote()]
  const approving = shop.approve(cancelled.id)
  await call('payments.cancel', { id: cancelled.id })
  await expect(approving).rejects.toMatchObject({ code: 'conflict' })

  await shop.pass(51 * MINUTE)
  await expect(shop.approve(old.id)).rejects.toMatchObject({ code: 'quote_expired' })
  await shop.restart()
  expect((await shop.reach(old.id, 'cancelled')).reason?.code).toBe('quote_expired')
  expect(await shop.nonce()).toBe(nonce)
})
