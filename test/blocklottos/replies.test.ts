import { expect, test } from 'vitest'
import {
  paidReply,
  quoteReply,
  sizesReply,
  walletReply,
} from '../../src/main/services/blocklottos/schemas.ts'
import { matchAd } from '../../src/main/services/blocklottos/submission.ts'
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
    discounted_price_14d: null,
  }
  expect(sizesReply.parse({ sizes: [size, { id: 'odd' }], submit_fee: '2.5' })).toEqual({
    submitFee: usdc('2.50'),
    sizes: [
      {
        id: '320x50',
        width: 320,
        height: 50,
        label: 'Small',
        prices: [
          { days: 7, price: usdc('76.50') },
          { days: 14, price: usdc('140.00') },
        ],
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

test('the vendor’s own examples are read', ({ skip }) => {
  const lines = vendorPage('blocklottos', skip).split('\n')
  const example = (start: string) =>
    JSON.parse(lines.find((line) => line.startsWith(start))!.replace(/, \/\/ [^\]]*/, ''))

  expect(sizesReply.parse(example('{ "sizes"')).sizes).toMatchObject([{ width: 728, height: 90 }])
  expect(quoteReply.parse(example('{ "quote_id": "sq_'))).toMatchObject({
    stated: { chainId: 137n, payee: expect.stringMatching(/^0x311A/) },
    transaction: { chainId: 137 },
  })
  expect(quoteReply.parse(example('{ "quote_id": "aq_')).stated.payee).toBeUndefined()
  expect(walletReply.parse(example('{ "wallet"'))).toMatchObject({
    unreadable: 0,
    ads: [{ id: 'ad_42', status: 'approved', sizeId: '728x90' }],
  })
})
