import { setImmediate as nextTurn } from 'node:timers/promises'
import { signTransaction } from 'viem/accounts'
import { afterAll, beforeAll } from 'vitest'
import { toUnits } from '../../../src/shared/money.ts'
import { networks } from '../../../src/shared/networks.ts'
import { createManualClock } from '../../support/clock.ts'
import { PASSPHRASE as passphrase, startTestCore, type TestCore } from '../../support/core.ts'
import { startTestSandbox, type TestSandbox } from '../../support/sandbox.ts'
import { newKey } from '../crash/rig.ts'

/** Avalanche is final after three blocks, so it needs the least mining. */
export type Network = 'avalanche' | 'solana'

const newKeyOn = (network: Network) => newKey(network === 'solana' ? network : 'polygon')

/**
 * A core whose clock stands still, so that it looks at its payments only when a test says so, and
 * a chain that mines only when a test says so.
 */
export function setUpNodes() {
  const clock = createManualClock(Date.now())
  let requests = 0

  async function idle() {
    for (let quiet = 0; quiet < 3; quiet = requests > 0 ? 0 : quiet + 1) {
      await (requests > 0 ? new Promise((wake) => setTimeout(wake, 1)) : nextTurn())
    }
  }

  const rig = {
    core: undefined as unknown as TestCore,
    sandbox: undefined as unknown as TestSandbox,
    pass: (ms: number) => clock.jump(ms),
    /** Every open payment is looked at this many times. */
    async look(times = 1) {
      for (let done = 0; done < times; done++) {
        await idle()
        rig.core.resume()
        await idle()
      }
    },
    /** A new, funded wallet, whose network has one honest node until `use` says otherwise. */
    async walletOn(network: Network) {
      const wallet = await openWallet(network)
      await wallet.use({})
      return wallet
    },
  }

  async function openWallet(network: Network) {
    const { core, sandbox } = rig
    const { call } = core
    const isSolana = network === 'solana'
    const key = newKeyOn(network)
    const rpc = (method: string, ...params: unknown[]) => sandbox.rpc(network, method, params)
    const mine = (blocks = 1) =>
      sandbox.control(isSolana ? 'solana/advance' : 'evm/mine', { network, blocks })
    await sandbox.control('fund', { network, address: key.address, usdc: '100', native: '10' })
    await mine(8)
    const { id: walletId } = await call('wallets.import', { ...key, passphrase })
    const token = networks[network].tokens[0].address
    const get = (id: string) => call('payments.get', { id })
    const approve = (id: string) => call('payments.approve', { id, passphrase, trustPayee: true })
    const quote = (to: string, change = {}) =>
      call('payments.quoteSend', { walletId, network, token, to, amount: '3', ...change })

    return {
      ...key,
      walletId,
      network,
      rpc,
      mine,
      get,
      quote,
      approve,
      payee: () => newKeyOn(network).address,
      pay: async (to: string) => approve((await quote(to)).id),
      usdcOf: async (address: string) =>
        Number(await sandbox.usdcBalance(network, address, 'issued')) / 1e6,
      /** In units of 10^-18. */
      coins: async (): Promise<bigint> =>
        isSolana
          ? BigInt((await rpc('getBalance', key.address)).value) * 10n ** 9n
          : BigInt(await rpc('eth_getBalance', key.address, 'latest')),
      /** Gives the network one RPC URL for each of these nodes. */
      async use(...nodes: object[]) {
        await idle()
        const rpcUrls = []
        for (const [index, node] of nodes.entries()) {
          const body = { network, name: `node-${index}`, ...node }
          const { path } = await sandbox.control(isSolana ? 'solana/node' : 'evm/node', body)
          rpcUrls.push(sandbox.manifest.networks[network] + path)
        }
        await call('networks.configure', { network, rpcUrls })
        await idle()
      },
      /** What the ledger holds for these payments in one currency, in units of 10^-18. */
      async entered(ids: string[], currency = 'USDC') {
        const { rows } = await call('ledger.list', { currency, limit: 10_000 })
        return rows
          .filter(({ path }) => ids.some((id) => path === `/payments/${id}`))
          .reduce((sum, { amount }) => sum + toUnits(amount.amount), 0n)
      },
      /** Another wallet app outbids a waiting transaction, with the same call unless changed. */
      async outbid(hash: string, change = {}): Promise<string> {
        const waiting = await rpc('eth_getTransactionByHash', hash)
        const transaction = {
          chainId: networks[network].chainId,
          nonce: Number(waiting.nonce),
          to: waiting.to,
          data: waiting.input,
          gas: BigInt(waiting.gas),
          gasPrice: 3n * BigInt(waiting.maxFeePerGas),
          ...change,
        }
        const privateKey = key.secret as `0x${string}`
        return rpc('eth_sendRawTransaction', await signTransaction({ privateKey, transaction }))
      },
    }
  }

  beforeAll(async () => {
    ;[rig.sandbox, rig.core] = await Promise.all([startTestSandbox(), startTestCore({ clock })])
    await rig.sandbox.rpc('avalanche', 'evm_setAutomine', [false])
    const { fetch } = rig.core.host
    rig.core.host.fetch = async (url, init) => {
      requests++
      try {
        const reply = await fetch(url, init)
        return new Response(await reply.arrayBuffer(), reply)
      } finally {
        requests--
      }
    }
    await rig.core.restart()
    await rig.core.call('vault.unlock', { passphrase })
    const limit = { currency: 'USDC', perPayment: '500', perDay: '1000000' }
    await rig.core.call('payments.setPolicy', { limits: [limit], passphrase })
  })
  afterAll(() => Promise.all([rig.core.close(), rig.sandbox.close()]))
  return rig
}
