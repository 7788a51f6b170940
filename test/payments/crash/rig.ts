import { rmSync } from 'node:fs'
import { Keypair } from '@solana/web3.js'
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts'
import { expect, onTestFinished } from 'vitest'
import type { Call } from '../../../src/shared/contract/client.ts'
import { png } from '../../blocklottos/png.ts'
import { scratchFolder, startConsole } from '../../support/console.ts'
import { PASSPHRASE as passphrase } from '../../support/core.ts'
import { startTestSandbox } from '../../support/sandbox.ts'

const CLOCK_AHEAD = new URL('clock-ahead.ts', import.meta.url).href

export const CONSENT = { passphrase, trustPayee: true }

/** With this fault the work is done at once, and the reply comes after the test has ended. */
export const NO_REPLY = { kind: 'delay', ms: 600_000 }
export const NEVER_ARRIVES = { kind: 'hang' }

export type Network = 'polygon' | 'solana'
export type Rig = Awaited<ReturnType<typeof startRig>>
export type Payer = Awaited<ReturnType<Rig['newPayer']>>

export function newKey(network: Network) {
  if (network === 'polygon') {
    const secret = generatePrivateKey()
    return { chain: 'evm' as const, secret, address: privateKeyToAddress(secret) as string }
  }
  const { secretKey, publicKey } = Keypair.generate()
  const secret = JSON.stringify([...secretKey])
  return { chain: 'solana' as const, secret, address: publicKey.toBase58() }
}

/** The built console on a profile that outlives it, and a sandbox that outlives both. */
export async function startRig() {
  const profile = scratchFolder()
  const sandbox = await startTestSandbox()
  let aheadMs = 0
  let app = await startConsole({ profile })
  onTestFinished(async () => {
    await Promise.all([app.kill(), sandbox.close()])
    rmSync(profile, { recursive: true, force: true })
  })
  const call: Call = (method, input) => app.call(method, input)
  const get = (id: string) => call('payments.get', { id })

  const { accounts, networks } = sandbox.manifest
  await call('vault.create', { passphrase })
  for (const network of ['polygon', 'solana'] as const) {
    await call('networks.configure', { network, rpcUrls: [networks[network]] })
  }
  const blockLottos = (await call('accounts.add', accounts[1])).id
  const attentium = (await call('accounts.add', accounts[2])).id

  return {
    sandbox,
    call,
    get,
    blockLottos,
    attentium,
    kill: () => app.kill(),
    /** `laterMs` is how long the console believes that it was dead. */
    async restart(laterMs = 0) {
      aheadMs += laterMs
      const env = { NODE_OPTIONS: `--import=${CLOCK_AHEAD}`, CLOCK_AHEAD_MS: String(aheadMs) }
      app = await startConsole({ profile, env })
      await call('vault.unlock', { passphrase })
    },

    /** Replaces the faults. Each lasts until the next call. */
    async obstruct(...faults: object[]) {
      await sandbox.control('faults/clear')
      for (const fault of faults) await sandbox.control('faults/add', { ...fault, times: -1 })
    },

    /** Returns a reader of the requests that the sandbox gets from now on. */
    async listen() {
      const { length } = await sandbox.control('requests')
      return async () => (await sandbox.control('requests')).slice(length)
    },

    async download({ path }: { path: string }) {
      const headers = { Authorization: `Bearer ${app.token}` }
      return (await fetch(new URL(path, app.url), { headers })).text()
    },

    /** A funded wallet that nothing else uses, so all that it does on the chain is one payment's. */
    async newPayer(network: Network, { watchOnly = false } = {}) {
      const key = newKey(network)
      const { chain, address } = key
      await sandbox.control('fund', { network, address, usdc: '200', native: '10' })
      const wallet = watchOnly
        ? await call('wallets.watch', { chain, address })
        : await call('wallets.import', { ...key, passphrase })
      return { ...key, network, walletId: wallet.id }
    },

    /** A wallet's USDC and its count of transactions, from the chain engine. */
    async books({ network, address }: { network: Network; address: string }) {
      const transactions =
        network === 'polygon'
          ? Number(await sandbox.rpc(network, 'eth_getTransactionCount', [address, 'latest']))
          : (await sandbox.control('solana/transactions')).filter(({ payer }) => payer === address)
              .length
      return { usdc: await sandbox.usdcBalance(network, address), transactions }
    },

    /** 1 USDC. */
    quoteBanner: ({ walletId }: { walletId: string }) =>
      call('banners.quoteSubmit', {
        accountId: blockLottos,
        walletId,
        network: 'polygon',
        sizeId: '320x50',
        targetUrl: 'https://example.com',
        imageBase64: png(320, 50).toString('base64'),
      }),

    /** 6.30 USDC. */
    quoteCheck: ({ walletId }: { walletId: string }) =>
      call('humanChecks.quote', {
        accountId: attentium,
        walletId,
        network: 'solana',
        duration: 30,
        quantity: 3,
        bidPerSecond: '0.07',
        question: 'Is the offer clear?',
        contentUrl: 'https://example.com/spring.png',
      }),

    async pay({ id }: { id: string }) {
      await call('payments.approve', { id, ...CONSENT })
      await expect.poll(() => get(id)).toMatchObject({ state: 'completed' })
      return get(id)
    },
  }
}
