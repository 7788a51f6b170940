import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { systemClock } from '../../../src/main/clock.ts'
import type { Call } from '../../../src/shared/contract/client.ts'
import type { Input } from '../../../src/shared/contract/methods.ts'
import { solanaNetworkIds } from '../../../src/shared/networks.ts'
import { PASSPHRASE, startTestCore, type TestCore } from '../../support/core.ts'
import { startTestSandbox, type TestSandbox } from '../../support/sandbox.ts'

/** A core with a Solana wallet and an Attentium account, on a sandbox that one file's tests share. */
export function setUpDesk() {
  let skew = 0
  const clock = { ...systemClock, now: () => Date.now() + skew }
  const call: Call = (method, input) => desk.core.call(method, input)

  const desk = {
    call,
    core: undefined as unknown as TestCore,
    sandbox: undefined as unknown as TestSandbox,
    accountId: '',
    walletId: '',
    address: '',
    control: (action: string, body?: object) => desk.sandbox.control(action, body),
    fault: (fault: object) => desk.control('faults/add', fault),
    /** Moves the core's clock and the sandbox's forward. Timers already set are not hurried. */
    async pass(ms: number) {
      await desk.control('clock/advance', { ms })
      skew += ms
    },
    own: () => ({ accountId: desk.accountId, walletId: desk.walletId, network: 'solana' as const }),
    /** 6.30 USDC, which Attentium's floats make 6.300000000000001. */
    quote: (change: Partial<Input<'humanChecks.quote'>> = {}) =>
      call('humanChecks.quote', {
        ...desk.own(),
        duration: 30,
        quantity: 3,
        bidPerSecond: '0.07',
        question: 'Is the offer clear?',
        contentUrl: 'https://example.com/spring.png',
        ...change,
      }),
    approve: (id: string) =>
      call('payments.approve', { id, passphrase: PASSPHRASE, trustPayee: true }),
    get: (id: string) => call('payments.get', { id }),
    async reach(id: string, state: string) {
      await expect.poll(() => desk.get(id)).toMatchObject({ state })
      return desk.get(id)
    },
    async pay({ id }: { id: string }, state = 'completed') {
      await desk.approve(id)
      return desk.reach(id, state)
    },
    sync: () => call('accounts.sync', { id: desk.accountId }),
    usdc: (address?: string) => desk.sandbox.usdcBalance('solana', address),
    lamports: async (address = desk.address): Promise<bigint> =>
      BigInt((await desk.sandbox.rpc('solana', 'getBalance', [address])).value),
    landed: async (): Promise<number> => (await desk.control('solana/transactions')).length,
  }

  beforeAll(async () => {
    desk.sandbox = await startTestSandbox()
    desk.core = await startTestCore({ clock })
    const { accounts, wallets, networks } = desk.sandbox.manifest
    for (const network of solanaNetworkIds) {
      await call('networks.configure', { network, rpcUrls: [networks[network]] })
    }
    const wallet = await call('wallets.import', { ...wallets[1], passphrase: PASSPHRASE })
    desk.walletId = wallet.id
    desk.address = wallet.address
    desk.accountId = (await call('accounts.add', accounts[2])).id
  })
  afterEach(() => desk.control('faults/clear'))
  afterAll(async () => {
    await desk.core.close()
    await desk.sandbox.close()
  })
  return desk
}
