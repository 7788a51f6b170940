import { base58 } from '@scure/base'
import { z } from 'zod'
import { withdrawal } from './escrow-program.ts'

/** What one transaction did to an escrow's token account, in millionths of a USDC. */
export interface EscrowTransaction {
  signature: string
  slot: number
  change: bigint
  /** What the wallet took out. Anything else that leaves is answerers being paid. */
  withdrawn: bigint
}

const tokenBalances = z.array(
  z.object({
    accountIndex: z.int(),
    uiTokenAmount: z.object({ amount: z.string().regex(/^\d{1,20}$/) }),
  }),
)
const addresses = z.array(z.string())

/** A reply to `getTransaction`, in its `json` encoding. */
export const chainTransaction = z.object({
  transaction: z.object({
    message: z.object({
      header: z.object({ numRequiredSignatures: z.int() }),
      accountKeys: addresses,
      instructions: z.array(z.object({ accounts: z.array(z.int()), data: z.string() })),
    }),
  }),
  meta: z.object({
    preTokenBalances: tokenBalances,
    postTokenBalances: tokenBalances,
    loadedAddresses: z.object({ writable: addresses }).nullish(),
  }),
})

const AMOUNT_AT = 8

function withdrawnBy(data: string): bigint {
  let bytes: Buffer
  try {
    bytes = Buffer.from(base58.decode(data))
  } catch {
    return 0n
  }
  const isWithdrawal = bytes.toString('hex', 0, AMOUNT_AT) === withdrawal.discriminator
  return isWithdrawal && bytes.length >= AMOUNT_AT + 8 ? bytes.readBigUInt64LE(AMOUNT_AT) : 0n
}

/** Reads a transaction that succeeded, whichever app made it. */
export function effectOn(
  { wallet, tokenAccount }: { wallet: string; tokenAccount: string },
  { transaction: { message }, meta }: z.output<typeof chainTransaction>,
): Pick<EscrowTransaction, 'change' | 'withdrawn'> {
  const { accountKeys, header, instructions } = message
  const index = [...accountKeys, ...(meta.loadedAddresses?.writable ?? [])].indexOf(tokenAccount)
  const held = (balances: typeof meta.preTokenBalances) =>
    BigInt(balances.find((each) => each.accountIndex === index)?.uiTokenAmount.amount ?? 0)
  const change = held(meta.postTokenBalances) - held(meta.preTokenBalances)

  // Only the wallet's signature withdraws. The balance shows a withdrawal made through another
  // program, and the instructions show one that a deposit in the same transaction would hide.
  const isSigner = accountKeys.slice(0, header.numRequiredSignatures).includes(wallet)
  if (!isSigner) return { change, withdrawn: 0n }
  const named = instructions
    .filter(({ accounts }) => accounts.includes(index))
    .reduce((sum, { data }) => sum + withdrawnBy(data), 0n)
  return { change, withdrawn: named > -change ? named : -change }
}
