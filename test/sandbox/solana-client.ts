import { base58 } from '@scure/base'
import { Connection, Keypair, PublicKey, Transaction } from '@solana/web3.js'
import type { TransactionInstruction } from '@solana/web3.js'
import { CLUSTERS, type SolanaNetwork } from '../../src/sandbox/solana/networks.ts'
import type { TestSandbox } from '../support/sandbox.ts'

export type SolanaClient = Awaited<ReturnType<typeof solanaClient>>

/** A plain web3.js client with a new wallet that holds 10 SOL and 100 USDC. */
export async function solanaClient(sandbox: TestSandbox, network: SolanaNetwork = 'solana') {
  const connection = new Connection(sandbox.manifest.networks[network], 'confirmed')
  const wallet = Keypair.generate()
  const address = wallet.publicKey.toBase58()
  await sandbox.control('fund', { network, address, usdc: 100, native: 10 })

  async function sign(instructions: TransactionInstruction[], ...others: Keypair[]) {
    const latest = await connection.getLatestBlockhash()
    const transaction = new Transaction({ feePayer: wallet.publicKey, ...latest })
    transaction.add(...instructions).sign(wallet, ...others)
    return transaction
  }

  return {
    connection,
    wallet,
    address,
    me: wallet.publicKey,
    mint: new PublicKey(CLUSTERS[network].usdc),
    sign,
    send: async (instructions: TransactionInstruction[], ...others: Keypair[]) =>
      connection.sendRawTransaction((await sign(instructions, ...others)).serialize()),
    sol: () => connection.getBalance(wallet.publicKey),
    usdc: () => sandbox.usdcBalance(network, address),
  }
}

export const signatureOf = (transaction: Transaction) => base58.encode(transaction.signature!)
