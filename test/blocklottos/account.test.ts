import { expect, test } from 'vitest'
import { MINUTE } from '../../src/shared/time.ts'
import { setUpShop } from '../payments/shop.ts'
import { png } from './png.ts'

const shop = setUpShop()
const { call } = shop
const calls = (route: string) => shop.fetched.filter((url) => url.endsWith(route)).length

test('syncing, browsing and several quotes share one read of the price list', async () => {
  const before = calls('/sizes')
  await call('accounts.sync', { id: shop.accountId })
  const { sizes } = await call('banners.sizes', { accountId: shop.accountId })
  expect(sizes.map(({ id }) => id)).toEqual(['728x90', '300x250', '320x50', '160x600'])
  const quotes = await Promise.all([shop.quote(), shop.quote(), shop.quote()])
  expect(quotes.map(({ state }) => state)).toEqual(['quoted', 'quoted', 'quoted'])
  expect(calls('/sizes')).toBe(before + 1)
})

test.each([
  ['imageBase64', { imageBase64: png(300, 250).toString('base64') }],
  ['sizeId', { sizeId: '1x1' }],
  ['targetUrl', { targetUrl: 'example.com' }],
])('a bad %s is named before any quote is asked for', async (field, change) => {
  const before = calls('/submit')
  await expect(shop.quote(change)).rejects.toMatchObject({
    fields: { [field]: expect.any(String) },
  })
  expect(calls('/submit')).toBe(before)
})

test('a quote is checked against the price list, and against the cached one while it is down', async () => {
  const sizes = [{ id: '728x90', width: 728, height: 90 }]
  const fault = { service: 'blocklottos', path: '/sizes' }
  const refused = { reason: { message: expect.stringContaining('listed price is 0.50 USDC') } }
  await shop.fault({ ...fault, kind: 'body', body: { sizes, submit_fee: 0.5 } })
  expect(await shop.quote()).toMatchObject(refused)
  await shop.pass(2 * MINUTE)
  await shop.fault({ ...fault, kind: 'status', status: 500 })
  expect(await shop.quote()).toMatchObject(refused)
})

test('removing the account cancels its quotes and keeps their records', async () => {
  const { id } = await shop.quote()
  await call('accounts.remove', { id: shop.accountId })
  expect(await shop.get(id)).toMatchObject({ state: 'cancelled' })
  await expect(shop.approve(id)).rejects.toThrow('its account was removed')
})
