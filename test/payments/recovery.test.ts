import { signTransaction } from 'viem/accounts'
import { expect, test } from 'vitest'
import { PAYEE } from '../../src/sandbox/blocklottos/catalogue.ts'
import { HOUR, MINUTE } from '../../src/shared/time.ts'
import { PASSPHRASE } from '../support/core.ts'
import { setUpShop } from './shop.ts'

const shop = setUpShop()
const { call } = shop
const SEND = { service: 'evm', rpcMethod: 'eth_sendRawTransaction' }
const PAY = { service: 'blocklottos', path: '/submit/pay' }
const clearFaults = () => shop.sandbox.control('faults/clear')
const delayed = (id: string, delay: RegExp) =>
  expect.poll(() => shop.get(id)).toMatchObject({ delay: expect.stringMatching(delay) })

async function books() {
  const { blocklottos } = await shop.sandbox.control('state')
  const paid = await shop.sandbox.usdcBalance('polygon', PAYEE)
  return { usdc: Number(paid / 1_000_000n), ads: blocklottos.ads.length }
}

/** Runs a purchase through some trouble, and checks that it ends in one transfer and one ad. */
async function buyOnce(trouble: (id: string) => Promise<void>) {
  const before = await books()
  const { id } = await shop.quote()
  await trouble(id)
  const done = await shop.reach(id, 'completed')
  expect(await books()).toEqual({ usdc: before.usdc + 1, ads: before.ads + 1 })
  const { rows } = await call('banners.list', {})
  expect(rows.filter(({ paymentId }) => paymentId === id)).toMatchObject([
    { id: `ad_${41 + before.ads}`, status: 'pending_review' },
  ])
  return done
}

test('a restart between signing and sending sends the same bytes', async () => {
  let hash: string | null = null
  const done = await buyOnce(async (id) => {
    await shop.fault({ ...SEND, kind: 'reset', times: -1 })
    const signed = await shop.approve(id)
    expect(signed).toMatchObject({ state: 'signed', delay: expect.stringMatching(/Polygon RPC/) })
    hash = signed.txHash

    const unfinished = { code: 'conflict', message: expect.stringMatching(/unfinished payment/) }
    await expect(call('accounts.remove', { id: shop.accountId })).rejects.toMatchObject(unfinished)
    const wallet = { id: shop.walletId, passphrase: PASSPHRASE }
    await expect(call('wallets.remove', wallet)).rejects.toMatchObject(unfinished)
    await expect(call('payments.cancel', { id })).rejects.toMatchObject({ code: 'conflict' })
    await shop.restart(clearFaults)
  })
  expect(done.txHash).toBe(hash)
})

test('an RPC that fails after taking the transaction costs nothing', async () => {
  const done = await buyOnce(async (id) => {
    await shop.fault({ ...SEND, kind: 'lose-reply' })
    await shop.approve(id)
  })
  expect(done.steps).toHaveLength(5)
})

test('the service is asked again, across a restart, until it sees the transfer', async () => {
  const done = await buyOnce(async (id) => {
    await shop.fault({ ...PAY, kind: 'status', status: 402, times: -1 })
    await shop.approve(id)
    await delayed(id, /not seen the transfer/)
    await shop.restart(clearFaults)
  })
  expect(done.delay).toBeNull()
})

test('after a lost reply the ad is found by wallet, among others just like it', async () => {
  const done = await buyOnce(async (id) => {
    await shop.fault({ ...PAY, kind: 'lose-reply' })
    await shop.approve(id)
  })
  expect(done.result?.status).toBe('pending_review')
})

test('a lost ad is found though the clock was set back after its quote', async () => {
  async function poll() {
    await call('accounts.sync', { id: shop.accountId })
    // Only two reads are allowed a minute.
    await shop.pass(2 * MINUTE)
  }
  await buyOnce(async (id) => {
    await shop.fault({ ...PAY, kind: 'lose-reply' })
    await shop.fault({ ...PAY, kind: 'status', status: 500, times: -1 })
    shop.jump(-HOUR)
    await poll()
    await shop.approve(id)
    await delayed(id, /HTTP 500/)
    await poll()
    await clearFaults()
  })
  shop.jump(HOUR)
})

test('a transaction dropped by a reorganisation is sent again', async () => {
  const done = await buyOnce(async (id) => {
    const snapshot = await shop.rpc('evm_snapshot')
    await shop.fault({ ...PAY, kind: 'status', status: 500, times: -1 })
    await shop.approve(id)
    await delayed(id, /having trouble/)
    await shop.restart(async () => {
      await shop.rpc('evm_revert', snapshot)
      await shop.rpc('evm_mine')
      await clearFaults()
    })
  })
  expect(done.steps.filter(({ state }) => state === 'confirmed')).toHaveLength(2)
})

test('a payment that the service turns away needs attention, and can be tried again', async () => {
  await buyOnce(async (id) => {
    await shop.fault({ ...PAY, kind: 'status', status: 400 })
    const { txHash } = await shop.approve(id)
    const stuck = await shop.reach(id, 'needs_attention')
    expect(stuck.reason?.message).toContain(txHash)
    const { items } = await call('overview.attention', {})
    expect(items[0]).toMatchObject({ severity: 'problem', path: `/payments/${id}` })
    await call('payments.retry', { id })
  })
})

test('a transfer that reverts fails, and does not count against the daily limit', async () => {
  const spent = async () => (await call('payments.getPolicy', {})).limits[0]?.spentToday
  const fund = (usdc: string) =>
    shop.sandbox.control('fund', { network: 'polygon', address: shop.address, usdc })
  const before = await spent()
  const { id } = await shop.quote()
  await shop.fault({ ...SEND, kind: 'reset', times: -1 })
  await shop.approve(id)
  await fund('0')
  await clearFaults()
  await delayed(id, /reverted, in a block that is not final/)
  await shop.rpc('anvil_mine', '0x10')
  expect((await shop.reach(id, 'failed')).reason?.code).toBe('reverted')
  expect(await spent()).toBe(before)
  await fund('100')
})

test('bytes unsent when the quote ends are held back, and fail once their nonce is spent', async () => {
  const before = await books()
  const { id } = await shop.quote()
  await shop.fault({ ...SEND, kind: 'reset', times: -1 })
  await shop.approve(id)
  await shop.restart(async () => {
    await shop.pass(HOUR)
    await clearFaults()
  })
  expect(await shop.reach(id, 'needs_attention')).toMatchObject({
    reason: { code: 'unsent' },
    canRetry: false,
  })

  const fees = { gas: 21_000n, maxFeePerGas: 10n ** 10n }
  const transaction = { chainId: 137, nonce: await shop.nonce(), to: PAYEE, ...fees } as const
  const privateKey = shop.sandbox.manifest.wallets[0].secret
  await shop.rpc('eth_sendRawTransaction', await signTransaction({ privateKey, transaction }))
  await expect
    .poll(() => shop.rpc('eth_getTransactionCount', shop.address, 'latest').then(Number))
    .toBe(transaction.nonce + 1)
  await shop.rpc('anvil_mine', '0x10')
  expect((await shop.reach(id, 'failed')).reason?.code).toBe('superseded')
  expect(await books()).toEqual(before)
})
