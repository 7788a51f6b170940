import { afterAll, beforeAll, expect, test } from 'vitest'
import { systemClock } from '../../src/main/clock.ts'
import { openParts } from '../../src/main/open-parts.ts'
import type { Parts } from '../../src/main/parts.ts'
import { createPayments, type Payments } from '../../src/main/payments/payments.ts'
import type { Delivery } from '../../src/main/payments/purchase.ts'
import { createVaultHandlers } from '../../src/main/vault/handlers.ts'
import { createWalletHandlers } from '../../src/main/wallets/handlers.ts'
import { PlacardError } from '../../src/shared/errors.ts'
import { networks } from '../../src/shared/networks.ts'
import { HOUR, MINUTE } from '../../src/shared/time.ts'
import { createTestHost, PASSPHRASE as passphrase } from '../support/core.ts'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'

// A kind of purchase whose service is a variable, on the real machine and a real chain.
const { host, notices, discard } = createTestHost()
const closing = new AbortController()
const TO = `0x${'b2'.repeat(20)}`
const service = { isUp: true, calls: 0, answer: { outcome: 'not_yet', why: 'Busy.' } as Delivery }
let skew = 0
let sandbox: TestSandbox
let parts: Parts
let payments: Payments
let quote: () => Promise<{ id: string }>

const get = async (id: string) => payments.handlers['payments.get']({ id })
const approve = async (id: string) =>
  payments.handlers['payments.approve']({ id, passphrase, trustPayee: true })

beforeAll(async () => {
  sandbox = await startTestSandbox()
  parts = await openParts(host, { ...systemClock, now: () => Date.now() + skew }, closing.signal)
  payments = createPayments(parts, [])
  await createVaultHandlers(parts.vault, async () => {})['vault.create']({ passphrase })
  const wallet = await createWalletHandlers(parts)['wallets.import']({
    ...sandbox.manifest.wallets[0],
    passphrase,
  })
  await payments.handlers['networks.configure']({
    network: 'polygon',
    rpcUrls: [sandbox.manifest.networks.polygon],
  })
  const start = payments.register({
    name: 'ticket',
    category: 'ticket',
    urgent: { windowMs: 2 * MINUTE },
    async beforeSend() {
      if (!service.isUp) throw new PlacardError('unreachable', 'The shop is down.')
    },
    async deliver() {
      service.calls++
      return service.answer
    },
  })
  const [asset, amount] = [networks.polygon.coin, { amount: '1', currency: 'POL' }]
  const transaction = { chainId: 137, to: TO, data: '0x', value: String(10n ** 18n) }
  quote = () =>
    start({
      title: 'Ticket',
      details: [],
      party: 'Shop',
      accountId: null,
      walletId: wallet.id,
      network: 'polygon',
      order: null,
      offer: { terms: { action: 'send', to: TO, asset, amount }, transaction },
      approveBy: Date.now() + HOUR,
      sendBy: Date.now() + HOUR,
    })
})
afterAll(async () => {
  closing.abort()
  await Promise.all([payments.stop(), sandbox.close()])
  parts.db.close()
  parts.log.close()
  discard()
})

test('nothing is signed while the service is down, and quitting waits for its answer', async () => {
  const { id } = await quote()
  service.isUp = false
  await expect(approve(id)).rejects.toThrow('The shop is down.')
  expect(await get(id)).toMatchObject({ state: 'quoted', attempts: [] })

  service.isUp = true
  await approve(id)
  const quitting = payments.finishUrgent()
  expect(notices).toMatchObject([{ path: `/payments/${id}` }])
  await expect.poll(() => service.calls).toBeGreaterThan(0)
  service.answer = { outcome: 'stuck', why: 'Write to the shop.', evidence: { reply: '403 late' } }
  await quitting
  expect(await get(id)).toMatchObject({ state: 'needs_attention' })

  const { path } = await payments.handlers['payments.exportEvidence']({ id })
  const [text] = await Array.fromAsync(parts.downloads.take(path).content())
  expect(JSON.parse(String(text))).toMatchObject({
    chain: { txHash: (await get(id)).txHash },
    service: { evidence: { reply: '403 late' } },
  })
})

test('quitting stops waiting when the window has passed', async () => {
  service.answer = { outcome: 'not_yet', why: 'Busy.' }
  const { id } = await quote()
  await approve(id)
  await expect.poll(() => get(id)).toMatchObject({ state: 'confirmed' })
  const quitting = payments.finishUrgent()
  skew += 2 * MINUTE
  await quitting
  expect(await get(id)).toMatchObject({ state: 'confirmed' })
})
