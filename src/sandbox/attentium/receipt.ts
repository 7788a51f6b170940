import type { Account } from '../solana/engine.ts'
import type { EscrowBooks } from '../solana/escrow/books.ts'
import { DEPOSIT } from '../solana/escrow/layout.ts'
import type { Landed } from '../solana/history.ts'
import { MEMO_PROGRAM, readHolding } from '../solana/token.ts'

/** What a transaction paid, and to whom, in millionths of a USDC. */
export function readReceipt(landed: Landed, books: EscrowBooks, treasury: string) {
  const held = (accounts: (Account | null)[]) =>
    accounts
      .map(readHolding)
      .filter((each) => each?.mint.equals(books.mint) && each.owner.toBase58() === treasury)
      .reduce((sum, each) => sum + (each?.amount ?? 0n), 0n)
  const { instructions, before, after } = landed
  return {
    memo: instructions.find(({ programId }) => programId.equals(MEMO_PROGRAM))?.data.toString(),
    toTreasury: held(after) - held(before),
    toEscrow: instructions
      .filter(({ programId }) => programId.equals(books.programId))
      .filter(({ data }) => data.toString('hex', 0, 8) === DEPOSIT)
      .reduce((sum, { data }) => sum + data.readBigUInt64LE(8), 0n),
  }
}
