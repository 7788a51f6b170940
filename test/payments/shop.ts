import { rmSync } from 'node:fs'
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest'
import { systemClock } from '../../src/main/clock.ts'
import { type Core, openCore } from '../../src/main/core.ts'
import { type Call, createClient } from '../../src/shared/contract/client.ts'
import type { Input } from '../../src/shared/contract/methods.ts'
import { networkIds } from '../../src/shared/networks.ts'
import { MINUTE } from '../../src/shared/time.ts'
import { png } from '../blocklottos/png.ts'
import { scratchFolder } from '../support/console.ts'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'

export const PASSPHRASE = 'correct horse battery staple'

/** A core with a wallet and a Block Lottos account, on a sandbox that one file's tests share. */
export function setUpShop() {
  const profileDir = scratchFolder()
  const keychain = new Map<string, string>()
  let core: Core
  let skew = 0

  async function open() {
    const host = {
      profileDir,
      settings: { read: () => ({}), write: () => {} },
      keychain: {
        get: async (name: string) => keychain.get(name) ?? null,
        set: async (name: string, secret: string) => void keychain.set(name, secret),
        delete: async (name: string) => void keychain.delete(name),
      },
      fetch(url: string, init: RequestInit) {
        shop.fetched.push(url)
        if (new URL(url).hostname !== '127.0.0.1') throw new Error('Tests stay on loopback.')
        return fetch(url, init)
      },
      notify: () => {},
      openLink: async () => {},
      onResume: () => () => {},
    }
    core = await openCore(host, { ...systemClock, now: () => Date.now() + skew })
  }

  const call: Call = createClient({ call: (method, input) => core.call(method, input) })
  const shop = {
    profileDir,
    call,
    sandbox: undefined as unknown as TestSandbox,
    accountId: '',
    walletId: '',
    address: '',
    fetched: [] as string[],
    /** Moves the core's clock and the sandbox's forward. Timers already set are not hurried. */
    async pass(ms: number) {
      skew += ms
      await shop.sandbox.control('clock/advance', { ms })
    },
    async restart(meanwhile?: () => Promise<unknown>) {
      await core.close()
      await meanwhile?.()
      await open()
    },
    quote: (change: Partial<Input<'banners.quoteSubmit'>> = {}) =>
      call('banners.quoteSubmit', {
        accountId: shop.accountId,
        walletId: shop.walletId,
        network: 'polygon',
        sizeId: '728x90',
        targetUrl: 'https://example.com/spring',
        imageBase64: png(728, 90).toString('base64'),
        ...change,
      }),
    approve: (id: string) =>
      call('payments.approve', { id, passphrase: PASSPHRASE, trustPayee: true }),
    get: (id: string) => call('payments.get', { id }),
    async reach(id: string, state: string) {
      await expect.poll(() => shop.get(id)).toMatchObject({ state })
      return shop.get(id)
    },
    fault: (fault: object) => shop.sandbox.control('faults/add', fault),
    rpc: (method: string, ...params: unknown[]) => shop.sandbox.rpc('polygon', method, params),
    nonce: async () => Number(await shop.rpc('eth_getTransactionCount', shop.address, 'pending')),
  }

  beforeAll(async () => {
    shop.sandbox = await startTestSandbox()
    const { accounts, wallets, networks } = shop.sandbox.manifest
    await open()
    await call('vault.create', { passphrase: PASSPHRASE })
    for (const network of networkIds) {
      await call('networks.configure', { network, rpcUrls: [networks[network]] })
    }
    const wallet = await call('wallets.import', { ...wallets[0], passphrase: PASSPHRASE })
    shop.walletId = wallet.id
    shop.address = wallet.address
    shop.accountId = (await call('accounts.add', accounts[1])).id
  })
  // Each test starts with the service's whole allowance of requests.
  beforeEach(() => shop.pass(2 * MINUTE))
  afterEach(() => shop.sandbox.control('faults/clear'))
  afterAll(async () => {
    await core.close()
    await shop.sandbox.close()
    rmSync(profileDir, { recursive: true, force: true })
  })
  return shop
}
