import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { getAddress } from 'viem/utils'
import { expect, test } from 'vitest'
import { NETWORKS } from '../../src/sandbox/evm/networks.ts'
import { evmNetworkIds, networks } from '../../src/shared/networks.ts'
import { setUpShop } from './shop.ts'

const shop = setUpShop()
const { call } = shop
const usePolygon = (...rpcUrls: string[]) =>
  call('networks.configure', { network: 'polygon', rpcUrls })
const balances = () => call('networks.balances', { walletId: shop.walletId, network: 'polygon' })

test.each(evmNetworkIds)('%s has the tokens that the sandbox has', (id) => {
  const network = networks[id]
  const { chainId, decimals, usdc } = NETWORKS[id]
  expect(network.chainId).toBe(chainId)
  expect(network.tokens).toMatchObject(
    Object.values(usdc).map((address) => ({ address: getAddress(address), decimals })),
  )
})

test('neither default nor configured RPC URLs are called until they are needed', async () => {
  await call('networks.reset', { network: 'ethereum' })
  await shop.restart()
  const { rows } = await call('networks.list', {})
  expect(rows.filter(({ custom }) => !custom)).toMatchObject([
    { network: 'ethereum' },
    { network: 'solana' },
    { network: 'solana-devnet' },
  ])
  expect(shop.fetched.filter((url) => !url.includes('/api/ads/'))).toEqual([])
})

test('an RPC for another chain is never used, and the next one is', async () => {
  const { base, polygon } = shop.sandbox.manifest.networks
  await usePolygon(base)
  const { id, approval } = await shop.quote()
  expect(approval?.obstacles).toMatchObject([{ message: expect.stringMatching(/serves Base/) }])
  await expect(shop.approve(id)).rejects.toMatchObject({ code: 'wrong_chain' })

  await usePolygon(base, polygon)
  expect((await call('networks.check', { network: 'polygon' })).rows).toMatchObject([
    { problem: expect.stringMatching(/not Polygon/) },
    { problem: null },
  ])
  await shop.approve(id)
  await shop.reach(id, 'completed')
})

test('a failing RPC is passed over, and is not waited for again', async () => {
  const { polygon } = shop.sandbox.manifest.networks
  const broken = `${new URL(polygon).origin}/no-such-node`
  await usePolygon(broken, polygon)
  const byAddress = await call('networks.balances', { address: shop.address, network: 'polygon' })
  expect(byAddress).toEqual(await balances())
  expect(shop.fetched).toContain(broken)
  shop.fetched.length = 0
  await balances()
  expect(shop.fetched).not.toContain(broken)
})

test('a key in an RPC URL reaches no error, reply or file', async () => {
  const key = 'k3y0f-the-provider-9876'
  const saved = await usePolygon(`${shop.sandbox.manifest.networks.polygon}?apikey=${key}`)
  expect((await balances()).rows).toHaveLength(3)
  const body = { error: { code: -32000, message: `Unknown key ${key}` } }
  await shop.fault({ service: 'evm', kind: 'body', body, times: -1 })
  await expect(balances()).rejects.toThrow('Unknown key [secret]')

  expect(JSON.stringify([saved, await shop.quote()])).not.toContain(key)
  const files = readdirSync(shop.profileDir, { recursive: true, withFileTypes: true })
  const contents = files
    .filter((file) => file.isFile())
    .map((file) => readFileSync(join(file.parentPath, file.name), 'latin1'))
  expect(contents.length).toBeGreaterThan(2)
  expect(contents.some((text) => text.includes(key))).toBe(false)
})

test.each([[[]], [['not a url']], [['ws://127.0.0.1:1']]])(
  '%j is refused as RPC URLs',
  async (urls) => {
    await expect(usePolygon(...urls)).rejects.toMatchObject({ code: 'invalid_input' })
  },
)
