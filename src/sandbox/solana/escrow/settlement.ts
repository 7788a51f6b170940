import { createHash } from 'node:crypto'
import { Keypair, PublicKey, TransactionInstruction } from '@solana/web3.js'
import { associatedAddress } from '../token.ts'
import type { EscrowBooks } from './books.ts'
import { paddedCode, SETTLE } from './layout.ts'

/** The vendor's key, the only one that can pay workers out of an escrow. */
export const ROUTER = Keypair.fromSeed(createHash('sha256').update('attentium router').digest())

export interface Settlement {
  wallet: string
  seconds: bigint
  /** The gross bid, in millionths of a USDC a second. */
  price: bigint
  builderCode: string | null
}

const u64 = (value: bigint) => Buffer.from(BigUint64Array.of(value).buffer)

/** `close_settlement`, with only the accounts that the model needs. */
export function settlementInstruction(books: EscrowBooks, settlement: Settlement) {
  const { wallet, seconds, price, builderCode } = settlement
  const escrow = books.escrowOf(new PublicKey(wallet)).address
  const changed = [escrow, associatedAddress(escrow, books.mint), books.feeVault]
  if (builderCode) changed.push(books.builderOf(builderCode).address)
  return new TransactionInstruction({
    programId: books.programId,
    keys: [
      { pubkey: ROUTER.publicKey, isSigner: true, isWritable: true },
      ...changed.map((pubkey) => ({ pubkey, isSigner: false, isWritable: true })),
    ],
    data: Buffer.concat([
      Buffer.from(SETTLE, 'hex'),
      u64(seconds),
      u64(price),
      ...(builderCode ? [paddedCode(builderCode)] : []),
    ]),
  })
}
