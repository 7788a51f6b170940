import { scrypt } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import { base58 } from '@scure/base'
import { Connection, Keypair, SystemProgram, Transaction } from '@solana/web3.js'
import { createWalletClient, erc20Abi, getAddress, http } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { polygon } from 'viem/chains'
import { openCore } from '../src/main/core.ts'
import type { Manifest } from '../src/sandbox/manifest.ts'
import { type Call, createClient } from '../src/shared/contract/client.ts'
import type { Input } from '../src/shared/contract/methods.ts'
import { networks } from '../src/shared/networks.ts'
import { type Figure, median, timed } from './figures.ts'
import { PASSPHRASE as passphrase, startConsole, startSandbox } from './processes.ts'

const ROUNDS = 7
const USDC = getAddress(networks.polygon.tokens[0]?.address ?? '')
const EVM_PAYEE = getAddress(`0x${'b2'.repeat(20)}`)
const SOLANA_PAYEE = Keypair.fromSeed(new Uint8Array(32).fill(7)).publicKey

/** The vault's own parameters. */
const deriveKey = () =>
  new Promise((done, fail) => {
    const cost = { N: 2 ** 17, r: 8, p: 1, maxmem: 2 ** 28 }
    scrypt(passphrase, 'salt', 32, cost, (error, key) => (error ? fail(error) : done(key)))
  })

function bareViemSend({ wallets: [wallet], networks: urls }: Manifest) {
  const account = privateKeyToAccount(wallet.secret)
  return createWalletClient({
    account,
    chain: polygon,
    transport: http(urls.polygon),
  }).writeContract({
    address: USDC,
    abi: erc20Abi,
    functionName: 'transfer',
    args: [EVM_PAYEE, 10_000n],
  })
}

async function bareSolanaSend({ wallets: [, wallet], networks: urls }: Manifest, round: number) {
  const payer = Keypair.fromSecretKey(base58.decode(wallet.secret))
  const connection = new Connection(urls.solana, 'confirmed')
  const move = { fromPubkey: payer.publicKey, toPubkey: SOLANA_PAYEE, lamports: 10_000_000 + round }
  const transaction = new Transaction({
    feePayer: payer.publicKey,
    ...(await connection.getLatestBlockhash()),
  })
  transaction.add(SystemProgram.transfer(move)).sign(payer)
  return connection.sendRawTransaction(transaction.serialize())
}

/** The two sides take turns, so that a busy moment falls on both. The first round warms up. */
async function compare(
  what: string,
  call: Call,
  send: Input<'payments.quoteSend'>,
  bareSend: (round: number) => Promise<unknown>,
): Promise<Figure> {
  const [ours, bare]: [number[], number[]] = [[], []]
  for (let round = 0; round <= ROUNDS; round++) {
    const { id } = await call('payments.quoteSend', send)
    ours.push(
      await timed(async () => {
        const { state, delay } = await call('payments.approve', {
          id,
          passphrase,
          trustPayee: true,
        })
        if (state === 'signed') throw new Error(`The payment was not broadcast: ${delay}`)
      }),
    )
    bare.push(await timed(() => deriveKey().then(() => bareSend(round))))
  }
  return {
    what,
    value: median(ours.slice(1)),
    unit: 'ms',
    baseline: median(bare.slice(1)),
    atMost: 1.3,
  }
}

/** The core runs in this process here, so that its event loop is the one measured. */
async function longestHold(): Promise<number> {
  const profileDir = mkdtempSync(join(tmpdir(), 'placard-bench-'))
  const core = await openCore({
    profileDir,
    settings: { read: () => ({}), write() {} },
    keychain: { get: async () => null, set: async () => {}, delete: async () => {} },
    fetch: () => Promise.reject(new Error('This measurement uses no network.')),
    upload: () => Promise.reject(new Error('This measurement uses no network.')),
    notify() {},
    openLink: async () => {},
    onResume: () => () => {},
  })
  const call = createClient(core)
  await call('vault.create', { passphrase })
  const delays = monitorEventLoopDelay({ resolution: 1 })
  delays.enable()
  for (let round = 1; round <= ROUNDS; round++) {
    // Raising a limit is a key derivation and next to nothing else.
    await call('payments.setPolicy', { feeCeilings: { polygon: String(1 + round) }, passphrase })
  }
  delays.disable()
  await core.close()
  rmSync(profileDir, { recursive: true, force: true })
  return delays.max / 1e6
}

export async function payments(): Promise<Figure[]> {
  await using sandbox = await startSandbox()
  await using app = await startConsole()
  const { manifest } = sandbox
  const { call } = app
  await call('vault.create', { passphrase })
  for (const network of ['polygon', 'solana'] as const) {
    await call('networks.configure', { network, rpcUrls: [manifest.networks[network]] })
  }
  const evm = await call('wallets.import', { ...manifest.wallets[0], passphrase })
  const solana = await call('wallets.import', { ...manifest.wallets[1], passphrase })
  const amount = '0.01'
  return [
    await compare(
      'Approve to broadcast, EVM, against scrypt and viem',
      call,
      { walletId: evm.id, network: 'polygon', token: USDC, to: EVM_PAYEE, amount },
      () => bareViemSend(manifest),
    ),
    await compare(
      'Approve to broadcast, Solana, against scrypt and web3.js',
      call,
      { walletId: solana.id, network: 'solana', token: null, to: SOLANA_PAYEE.toBase58(), amount },
      (round) => bareSolanaSend(manifest, round),
    ),
    {
      what: 'Longest event-loop hold during key derivation',
      value: await longestHold(),
      unit: 'ms',
      atMost: 50,
    },
  ]
}
