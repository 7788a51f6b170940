import { expect, test } from 'vitest'
import { breaches, loosens, payeeStanding } from '../../src/main/payments/policy/rules.ts'
import type { Policy } from '../../src/shared/contract/payments.ts'
import { networks } from '../../src/shared/networks.ts'

const limit = { currency: 'USDC', perPayment: '500', perDay: '1000' }
const policy = (spentToday = '0') =>
  ({
    limits: [{ ...limit, spentToday }],
    feeCeilings: Object.fromEntries(Object.keys(networks).map((id) => [id, '1'])),
    payees: [{ party: 'Shop', address: '0xA', trustedAt: '' }],
  }) as Policy

test.each([
  ['500', 'USDC', '500', []],
  ['500.000001', 'USDC', '0', [/limit of 500.00 USDC a payment/]],
  ['500', 'USDC', '500.000001', [/limit of 1,000.00 USDC a day/]],
  ['1', 'POL', '0', [/No limit is set for POL/]],
])('%s %s after spending %s', (amount, currency, spent, expected) => {
  const transfer = { payee: '0xA', asset: networks.polygon.coin, amount: { amount, currency } }
  const found = breaches(policy(spent), { transfer, network: 'polygon' })
  expect(found.map(({ message }) => message)).toEqual(
    expected.map((each) => expect.stringMatching(each)),
  )
})

const to = (payee: string) => ({
  payee,
  asset: networks.polygon.coin,
  amount: { amount: '1', currency: 'POL' },
})

test('an address that was paid is known under any name, unless that name has had another', () => {
  expect(payeeStanding(policy(), 'Shop', to('0xA')).payee).toBe('known')
  expect(payeeStanding(policy(), 'Shop', to('0xB'))).toEqual({
    payee: 'changed',
    knownPayees: ['0xA'],
  })
  expect(payeeStanding(policy(), 'Other', to('0xA')).payee).toBe('known')
  expect(payeeStanding(policy(), 'Other', to('0xB')).payee).toBe('new')
  const payees = [...policy().payees, { party: 'Other', address: '0xB', trustedAt: '' }]
  expect(payeeStanding({ ...policy(), payees }, 'Other', to('0xA')).payee).toBe('changed')
})

test.each([
  [{ limits: [{ ...limit, perDay: '1000.00' }], feeCeilings: { base: '0.5' } }, false],
  [{ limits: [{ ...limit, perPayment: '1', perDay: '1001' }] }, true],
  [{ limits: [{ ...limit, perPayment: '501', perDay: '1' }] }, true],
  [{ limits: [{ ...limit, currency: 'POL' }] }, true],
  [{ feeCeilings: { bnb: '1.000000000000000001' } }, true],
])('%j loosens policy: %s', (change, expected) => {
  expect(loosens(policy(), { limits: [], feeCeilings: {}, ...change })).toBe(expected)
})
