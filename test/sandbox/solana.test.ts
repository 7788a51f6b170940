import { base58 } from '@scure/base'
import {
  ComputeBudgetProgram,
  Connection,
  Keypair,
  NONCE_ACCOUNT_LENGTH,
  SystemProgram,
  Transaction,
  TransactionMessage,
  VersionedTransaction,
} from '@solana/web3.js'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { createClock } from '../../src/sandbox/common/clock.ts'
import { createClusters } from '../../src/sandbox/solana/clusters.ts'
import {
  associatedAddress,
  memo,
  openAssociated,
  transfer,
} from '../../src/sandbox/solana/token.ts'
import { startTestSandbox } from '../support/sandbox.ts'
import { signatureOf, solanaClient, type SolanaClient } from './solana-client.ts'

const SOL = 1e9
const sandbox = await startTestSandbox({ screens: 0, campaigns: 0 })
afterAll(sandbox.close)

let client: SolanaClient
let connection: Connection
beforeEach(async () => {
  client = await solanaClient(sandbox)
  connection = client.connection
})

const friend = Keypair.generate().publicKey
const pay = (lamports: number, toPubkey = friend) =>
  SystemProgram.transfer({ fromPubkey: client.me, toPubkey, lamports })
const status = async (signature: string, searchTransactionHistory = false) =>
  (await connection.getSignatureStatus(signature, { searchTransactionHistory })).value

test('each cluster has its genesis hash, its USDC and the funded wallet', async () => {
  const { networks, wallets } = sandbox.manifest
  const devnet = new Connection(networks['solana-devnet'])
  const { publicKey } = Keypair.fromSecretKey(base58.decode(wallets[1].secret))
  expect(publicKey.toBase58()).toBe(wallets[1].address)
  expect(await connection.getGenesisHash()).toMatch(/^5eykt4Us/)
  expect(await devnet.getGenesisHash()).toMatch(/^EtWTRABZ/)
  expect(await devnet.getBalance(publicKey)).toBe(100 * SOL)
  expect(await devnet.getAccountInfo(client.mint)).toBeNull()
  expect(await sandbox.usdcBalance('solana')).toBe(5_000_000_000n)
  expect(await sandbox.usdcBalance('solana-devnet')).toBe(5_000_000_000n)

  const { absoluteSlot, blockHeight } = await connection.getEpochInfo()
  expect(absoluteSlot).toBe(await connection.getSlot())
  expect(blockHeight).toBe(await connection.getBlockHeight())
  expect(await connection.getVersion()).toHaveProperty('solana-core')
  await sandbox.control('solana/set-priority-fee', { microLamports: 77 })
  expect((await connection.getRecentPrioritizationFees())[0]?.prioritizationFee).toBe(77)
  await connection.requestAirdrop(client.me, SOL)
  expect(await client.sol()).toBe(11 * SOL)
})

test('a token transfer is simulated without effect, then lands once with its priority fee', async () => {
  const { me, mint, wallet } = client
  const [mine, theirs] = [associatedAddress(me, mint), associatedAddress(friend, mint)]
  const message = new TransactionMessage({
    payerKey: me,
    recentBlockhash: (await connection.getLatestBlockhash()).blockhash,
    instructions: [
      ComputeBudgetProgram.setComputeUnitLimit({ units: 100_000 }),
      ComputeBudgetProgram.setComputeUnitPrice({ microLamports: 25_001 }),
      openAssociated(me, friend, mint),
      transfer(mine, theirs, me, 1_500_000n),
      memo('lunch'),
    ],
  }).compileToV0Message()
  const transaction = new VersionedTransaction(message)
  const { value } = await connection.simulateTransaction(transaction, {
    replaceRecentBlockhash: true,
    accounts: { encoding: 'base64', addresses: [theirs.toBase58()] },
  })
  expect(value.err).toBeNull()
  expect(value.unitsConsumed).toBeGreaterThan(5000)
  expect(Buffer.from(value.accounts![0]!.data[0]!, 'base64').readBigUInt64LE(64)).toBe(1_500_000n)
  expect(await connection.getMultipleAccountsInfo([theirs])).toEqual([null])
  await expect(connection.sendTransaction(transaction)).rejects.toThrow('verification failure')

  transaction.sign([wallet])
  const signature = await connection.sendTransaction(transaction)
  await expect(connection.sendTransaction(transaction)).rejects.toThrow('already been processed')
  await connection.sendTransaction(transaction, { skipPreflight: true })

  const rent = await connection.getMinimumBalanceForRentExemption(165)
  expect((await connection.getFeeForMessage(message)).value).toBe(7501)
  expect(await client.sol()).toBe(10 * SOL - 7501 - rent)
  expect((await connection.getTokenAccountBalance(mine)).value.uiAmountString).toBe('98.5')
  const found = (await connection.getTransaction(signature, { maxSupportedTransactionVersion: 0 }))!
  expect(found.meta).toMatchObject({ err: null, fee: 7501 })
  expect(found.meta?.postTokenBalances).toHaveLength(2)
  expect(await connection.getBlockTime(found.slot)).toBe(found.blockTime)
  expect(await connection.getSignaturesForAddress(me)).toMatchObject([
    { signature, memo: '[5] lunch' },
  ])
})

test('a failure is caught by preflight; sent anyway, it costs the fee and nothing else', async () => {
  const bytes = (await client.sign([pay(SOL), pay(20 * SOL)])).serialize()
  await expect(connection.sendRawTransaction(bytes)).rejects.toThrow(
    'Error processing Instruction 1: custom program error: 0x1',
  )
  expect(await client.sol()).toBe(10 * SOL)
  const signature = await connection.sendRawTransaction(bytes, { skipPreflight: true })
  expect((await status(signature))?.err).toEqual({ InstructionError: [1, { Custom: 1 }] })
  expect(await client.sol()).toBe(10 * SOL - 5000)
})

test('rent, the compute limit and an empty fee payer are enforced', async () => {
  await expect(client.send([pay(1, Keypair.generate().publicKey)])).rejects.toThrow(
    'account (1) with insufficient funds for rent',
  )
  const tight = ComputeBudgetProgram.setComputeUnitLimit({ units: 200 })
  await expect(client.send([tight, pay(SOL)])).rejects.toThrow('Computational budget exceeded')
  await expect(client.send([tight, tight])).rejects.toThrow('duplicate instruction (1)')
  await sandbox.control('fund', { network: 'solana', address: client.address, native: 0 })
  await expect(client.send([pay(SOL)])).rejects.toThrow('no record of a prior credit')
})

test('a dropped transaction can land until its blockhash is 150 blocks old', async () => {
  const [first, second] = [await client.sign([pay(SOL)]), await client.sign([pay(2 * SOL)])]
  await sandbox.control('solana/drop', { times: 1 })
  expect(await status(await connection.sendRawTransaction(first.serialize()))).toBeNull()
  await sandbox.control('solana/advance', { blocks: 150 })
  expect(await status(await connection.sendRawTransaction(first.serialize()))).not.toBeNull()
  expect((await connection.isBlockhashValid(second.recentBlockhash!)).value).toBe(false)
  await expect(connection.sendRawTransaction(second.serialize())).rejects.toThrow(
    'Blockhash not found',
  )
})

test('a landed transaction can be lost in the reply, hidden, and found only by a search', async () => {
  const transaction = await client.sign([pay(SOL)])
  const signature = signatureOf(transaction)
  const fault = { service: 'solana', rpcMethod: 'sendTransaction', kind: 'lose-reply' }
  await sandbox.control('faults/add', fault)
  await expect(connection.sendRawTransaction(transaction.serialize())).rejects.toThrow(
    /fetch|socket/,
  )

  await sandbox.control('solana/hide', { times: 2, history: true })
  expect(await status(signature, true)).toBeNull()
  expect(await sandbox.rpc('solana', 'getTransaction', [signature])).toBeNull()
  await sandbox.control('solana/hide', { times: 1 })
  expect(await status(signature, true)).not.toBeNull()
  expect(await status(signature)).toBeNull()
  expect(await status(signature)).not.toBeNull()

  await sandbox.control('solana/advance', { blocks: 301 })
  expect(await status(signature)).toBeNull()
  expect(await status(signature, true)).toMatchObject({ err: null })
})

test('a durable nonce outlives blockhashes, and is used up by success or failure', async () => {
  const account = Keypair.generate()
  const keys = { noncePubkey: account.publicKey, authorizedPubkey: client.me }
  const lamports = await connection.getMinimumBalanceForRentExemption(NONCE_ACCOUNT_LENGTH)
  const create = SystemProgram.createNonceAccount({ ...keys, fromPubkey: client.me, lamports })
  await client.send(create.instructions, account)

  async function withNonce(amount: number) {
    const { nonce } = (await connection.getNonce(account.publicKey))!
    const nonceInfo = { nonce, nonceInstruction: SystemProgram.nonceAdvance(keys) }
    const transaction = new Transaction({ feePayer: client.me, nonceInfo, minContextSlot: 0 })
    transaction.add(pay(amount)).sign(client.wallet)
    return transaction.serialize()
  }

  const [first, rival] = [await withNonce(SOL), await withNonce(2 * SOL)]
  await sandbox.control('solana/advance', { blocks: 10_000 })
  expect(await status(await connection.sendRawTransaction(first))).toMatchObject({ err: null })
  await expect(connection.sendRawTransaction(rival)).rejects.toThrow('Blockhash not found')

  const [tooMuch, next] = [await withNonce(50 * SOL), await withNonce(SOL)]
  await connection.sendRawTransaction(tooMuch, { skipPreflight: true })
  await expect(connection.sendRawTransaction(next)).rejects.toThrow('Blockhash not found')
})

test('bad requests get JSON-RPC errors', async () => {
  await expect(sandbox.rpc('solana', 'getBalance', ['0x12'])).rejects.toThrow('must be an address')
  await expect(sandbox.rpc('solana', 'getStake')).rejects.toThrow('Method not found')
  await expect(connection.sendRawTransaction(Buffer.of(1, 2))).rejects.toThrow(
    'invalid transaction',
  )
  await expect(connection.getTokenAccountBalance(client.me)).rejects.toThrow('not a Token account')
})

test('where LiteSVM has no build, Solana is said to be unavailable', async () => {
  const clusters = createClusters({
    clock: createClock({ still: true }),
    funded: client.address,
    still: true,
    loadRuntime: () => Promise.reject(new Error('Cannot find native binding')),
  })
  await expect(clusters.get('solana')).rejects.toThrow('Solana is unavailable in the sandbox')
})
