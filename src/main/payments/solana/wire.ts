import { Message, PublicKey, TransactionInstruction, VersionedTransaction } from '@solana/web3.js'
import type { Instruction } from './instructions.ts'

/** A transaction's bytes, with every index resolved. */
export interface Decoded {
  /** The fee payer is the first. */
  signers: string[]
  accounts: string[]
  blockhash: string
  instructions: Instruction[]
}

const LARGEST_TRANSACTION_BYTES = 1232

export function compile(feePayer: string, instructions: Instruction[], blockhash: string): Message {
  return Message.compile({
    payerKey: new PublicKey(feePayer),
    recentBlockhash: blockhash,
    instructions: instructions.map(
      ({ program, accounts, data }) =>
        new TransactionInstruction({
          programId: new PublicKey(program),
          keys: accounts.map(({ address, signer = false, writable = false }) => ({
            pubkey: new PublicKey(address),
            isSigner: signer,
            isWritable: writable,
          })),
          data,
        }),
    ),
  })
}

/** In base64, as nodes take it. With no signature, its place is left blank. */
export function encode(message: Message, signature?: Uint8Array): string {
  const transaction = new VersionedTransaction(message, signature && [signature])
  return Buffer.from(transaction.serialize()).toString('base64')
}

export function resolve(message: Message): Decoded {
  const accounts = message.accountKeys.map((key) => key.toBase58())
  function at(index: number): string {
    const address = accounts[index]
    if (address === undefined) throw new RangeError('An instruction names an account not listed.')
    return address
  }
  return {
    signers: accounts.slice(0, message.header.numRequiredSignatures),
    accounts,
    blockhash: message.recentBlockhash,
    instructions: message.compiledInstructions.map((each, position) => ({
      name: `instruction ${position + 1}`,
      program: at(each.programIdIndex),
      accounts: each.accountKeyIndexes.map((index) => ({
        role: 'account',
        address: at(index),
        signer: message.isAccountSigner(index),
        writable: message.isAccountWritable(index),
      })),
      data: Buffer.from(each.data),
    })),
  }
}

type Reading = (Decoded & { message: Message; signatures: Uint8Array[] }) | { problem: string }

/** Reads a legacy transaction in base64. Bytes that could be read in two ways are refused. */
export function decode(base64: unknown): Reading {
  const unreadable = { problem: 'Its transaction cannot be read.' }
  if (typeof base64 !== 'string' || !/^[\w+/-]+={0,2}$/.test(base64)) return unreadable
  const bytes = Buffer.from(base64, 'base64')
  if (bytes.length > LARGEST_TRANSACTION_BYTES) {
    return { problem: 'Its transaction is larger than Solana allows.' }
  }
  try {
    const transaction = VersionedTransaction.deserialize(bytes)
    const { message, signatures } = transaction
    if (!(message instanceof Message)) {
      return {
        problem: 'It is a versioned transaction, which can hide accounts in look-up tables.',
      }
    }
    if (!bytes.equals(transaction.serialize())) {
      return { problem: 'Its transaction has bytes left over.' }
    }
    return { ...resolve(message), message, signatures }
  } catch {
    return unreadable
  }
}
