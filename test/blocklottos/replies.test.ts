import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { isRunOf } from '../../src/main/services/blocklottos/activation.ts'
import { costPerClick } from '../../src/main/services/blocklottos/banner.ts'
import {
  activatedReply,
  paidReply,
  quoteReply,
  sizesReply,
  statusReply,
  walletReply,
} from '../../src/main/services/blocklottos/wire.ts'
import { matchAd } from '../../src/main/services/blocklottos/submission.ts'
import { toMoney, toUnits } from '../../src/shared/money.ts'
import { vendorPage } from '../support/vendor-page.ts'

const usdc = (amount: string) => ({ amount, currency: 'USDC' })
const tx = { to: '0xtoken', data: '0xdata', value: '0x0', chainId: 137 }
const row = {
  submission_id: 'ad_7',
  status: 'approved',
  banner_size: '320x50',
  target_url: 'https://a.example/',
  submitted_at: '2026-05-01T09:00:00',
  activated_at: null,
  expires_at: null,
}

test('prices are read as numbers or strings, discounted first, and a bad size is left out', () => {
  const size = {
    id: '320x50',
    width: 320,
    height: 50,
    label: 'Small',
    price_7d: 85,
    price_14d: '140.00',
    price_30d: 'ask',
    discounted_price_7d: 76.5,
    discounted_price_14d: 0,
    discount_expires: '2026-05-02 00:00:00',
  }
  expect(sizesReply.parse({ sizes: [size, { id: 'odd' }], submit_fee: '2.5' })).toEqual({
    submitFee: usdc('2.50'),
    warnings: [
      '1 banner size could not be read.',
      'Not every price of 1 banner size could be read.',
    ],
    sizes: [
      {
        id: '320x50',
        width: 320,
        height: 50,
        label: 'Small',
        prices: [
          { days: 7, price: usdc('76.50'), usualPrice: usdc('85.00') },
          { days: 14, price: usdc('140.00'), usualPrice: null },
        ],
        discountEndsAt: '2026-05-02T00:00:00.000Z',
      },
    ],
  })
})

test('a missing fee is the usual one, and an unreadable fee is not guessed', () => {
  expect(sizesReply.parse({ sizes: [] }).submitFee).toEqual(usdc('1.00'))
  expect(sizesReply.safeParse({ sizes: [], submit_fee: 'free' }).success).toBe(false)
})

test('a quote’s words are read apart from its transaction', () => {
  const payment = {
    network: 'polygon',
    chain_id: 137,
    usdc_contract: '0xtoken',
    to: '0xpayee',
    amount_usdc: 1,
    tx,
  }
  expect(
    quoteReply.parse({ quote_id: 'sq_1', expires_at: '2026-05-01T10:00:00', payment }),
  ).toEqual({
    id: 'sq_1',
    expiresAt: Date.UTC(2026, 4, 1, 10),
    transaction: tx,
    stated: { network: 'polygon', chainId: 137n, token: '0xtoken', payee: '0xpayee', amount: '1' },
  })
})

test('a confirmation gives the ad’s id', () => {
  const reply = { submission_id: 'ad_7', status: 'pending_review', message: 'Thanks' }
  expect(paidReply.parse(reply)).toEqual({ id: 'ad_7', status: 'pending_review' })
})

test('a wallet’s ads pass with an unknown status, and a bad row is counted', () => {
  expect(walletReply.parse({ ads: [{ ...row, status: 'paused' }, { status: 1 }] })).toMatchObject({
    unreadable: 1,
    ads: [
      { id: 'ad_7', status: 'paused', submittedAt: '2026-05-01T09:00:00.000Z', expiresAt: null },
    ],
  })
})

test('a lost ad is not confused with an older one, or one of another size or link', () => {
  const { ads } = walletReply.parse({
    ads: [
      { ...row, submission_id: 'older', submitted_at: '2026-05-01T08:00:00' },
      { ...row, submission_id: 'larger', banner_size: '728x90' },
      { ...row, submission_id: 'elsewhere', target_url: 'https://b.example/' },
      row,
    ],
  })
  const order = {
    quoteId: 'sq_1',
    sizeId: '320x50',
    targetUrl: 'https://a.example',
    expiresAt: 0,
    issuedAt: Date.UTC(2026, 4, 1, 8, 58),
  }
  expect(matchAd(ads, order)?.id).toBe('ad_7')
  expect(matchAd(ads.slice(0, 3), order)).toBeUndefined()
})

test('an activation’s reply may say little, but an error is not taken for one', () => {
  expect(activatedReply.parse({ message: 'Live' })).toEqual({
    isRunning: false,
    activatedAt: null,
    expiresAt: null,
  })
  expect(activatedReply.safeParse({ error: 'Not verified' }).success).toBe(false)
  expect(activatedReply.safeParse({ status: 'error' }).success).toBe(false)
})

test('a run is the order’s only if it began since the quote and is as long', () => {
  const order = { adId: 'ad_7', days: 7, issuedAt: Date.UTC(2026, 4, 2, 9) } as const
  const run = {
    status: 'active',
    activated_at: '2026-05-02T09:05:00',
    expires_at: '2026-05-09T09:05:00',
  }
  const { ads } = walletReply.parse({
    ads: [
      { ...row, ...run },
      row,
      { ...row, ...run, submission_id: 'ad_8' },
      { ...row, ...run, activated_at: '2026-05-02T08:00:00' },
      { ...row, ...run, expires_at: '2026-05-16T09:05:00' },
    ],
  })
  expect(ads.map((ad) => isRunOf(ad, order))).toEqual([true, false, false, false, false])
})

test('cost per click is all that was paid over the clicks, to the nearest 0.0001', async () => {
  const run = { paymentId: 'pay_1', days: 7, price: usdc('85') } as const
  expect(costPerClick({ run, submitFee: usdc('1'), clicks: 47 })).toEqual(usdc('1.8298'))
  expect(costPerClick({ run, submitFee: null, clicks: 0 })).toBeNull()
  expect(costPerClick({ run: null, submitFee: usdc('1'), clicks: 47 })).toBeNull()
  const isNearest = fc.property(
    fc.bigInt({ min: 1n, max: 10n ** 22n }),
    fc.integer({ min: 1, max: 10 ** 7 }),
    (paid, clicks) => {
      const bought = { ...run, price: toMoney(paid, 'USDC') }
      const cost = costPerClick({ run: bought, submitFee: null, clicks })!
      const error = toUnits(cost.amount) * BigInt(clicks) - paid
      return (error < 0n ? -error : error) <= toUnits('0.00005') * BigInt(clicks)
    },
  )
  await fc.assert(isNearest, { seed: 1 })
})

test('the vendor’s own examples are read', ({ skip }) => {
  const lines = vendorPage('blocklottos', skip).split('\n')
  const example = (start: string) =>
    JSON.parse(lines.find((line) => line.startsWith(start))!.replace(/, \/\/ [^\]]*/, ''))

  expect(sizesReply.parse(example('{ "sizes"')).sizes).toMatchObject([{ width: 728, height: 90 }])
  expect(quoteReply.parse(example('{ "quote_id": "sq_'))).toMatchObject({
    stated: { chainId: 137n, payee: expect.stringMatching(/^0x311A/) },
    transaction: { chainId: 137 },
  })
  expect(quoteReply.parse(example('{ "quote_id": "aq_'))).toMatchObject({
    adId: 'ad_42',
    duration: '7d',
    stated: { payee: undefined },
  })
  expect(statusReply.parse(example('{ "submission_id"'))).toMatchObject({
    clicks: 47,
    standing: { status: 'active', expiresAt: '2026-04-10T20:00:00.000Z' },
  })
  expect(walletReply.parse(example('{ "wallet"'))).toMatchObject({
    unreadable: 0,
    ads: [{ id: 'ad_42', status: 'approved', sizeId: '728x90' }],
  })
})
