import { PublicKey, SystemProgram, TransactionInstruction } from '@solana/web3.js'
import type { Account, Engine } from './engine.ts'
import { USDC_DECIMALS } from './networks.ts'

export const TOKEN_PROGRAM = new PublicKey('TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA')
export const MEMO_PROGRAM = new PublicKey('MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr')
const ASSOCIATED_PROGRAM = new PublicKey('ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL')

const MINT = { size: 82, supply: 36, decimals: 44, initialised: 45 }
const HOLDING = { size: 165, mint: 0, owner: 32, amount: 64, state: 108 }
const TRANSFER = 3
const CREATE_IDEMPOTENT = 1

/** What a token account holds, and for whom. */
export interface Holding {
  mint: PublicKey
  owner: PublicKey
  amount: bigint
}

export const keyAt = (data: Buffer, at: number) => new PublicKey(data.subarray(at, at + 32))
export const signer = (pubkey: PublicKey) => ({ pubkey, isSigner: true, isWritable: true })
export const writable = (pubkey: PublicKey) => ({ pubkey, isSigner: false, isWritable: true })
export const readOnly = (pubkey: PublicKey) => ({ pubkey, isSigner: false, isWritable: false })

export function u64(value: bigint): Buffer {
  const bytes = Buffer.alloc(8)
  bytes.writeBigUInt64LE(value)
  return bytes
}

export const associatedAddress = (owner: PublicKey, mint: PublicKey) =>
  PublicKey.findProgramAddressSync(
    [owner.toBytes(), TOKEN_PROGRAM.toBytes(), mint.toBytes()],
    ASSOCIATED_PROGRAM,
  )[0]

const tokenData = (account: Account | null, size: number) =>
  account?.owner.equals(TOKEN_PROGRAM) && account.data.length === size ? account.data : undefined

export function readHolding(account: Account | null): Holding | undefined {
  const data = tokenData(account, HOLDING.size)
  if (!data?.[HOLDING.state]) return undefined
  return {
    mint: keyAt(data, HOLDING.mint),
    owner: keyAt(data, HOLDING.owner),
    amount: data.readBigUInt64LE(HOLDING.amount),
  }
}

export const readDecimals = (mint: Account | null) => tokenData(mint, MINT.size)?.[MINT.decimals]

export function installMint(engine: Engine, mint: PublicKey) {
  const data = Buffer.alloc(MINT.size)
  data.writeBigUInt64LE(10n ** 16n, MINT.supply)
  data[MINT.decimals] = USDC_DECIMALS
  data[MINT.initialised] = 1
  engine.store(mint, TOKEN_PROGRAM, data)
}

/** Sets a token account's balance, opening the account if need be. */
export function setHolding(
  engine: Engine,
  { mint, owner, amount }: Holding,
  address = associatedAddress(owner, mint),
) {
  const data = Buffer.alloc(HOLDING.size)
  data.set(mint.toBytes(), HOLDING.mint)
  data.set(owner.toBytes(), HOLDING.owner)
  data.writeBigUInt64LE(amount, HOLDING.amount)
  data[HOLDING.state] = 1
  engine.store(address, TOKEN_PROGRAM, data)
}

/** Adds to a token account's balance, opening the account if need be. */
export function addToHolding(
  engine: Engine,
  holding: Holding,
  address = associatedAddress(holding.owner, holding.mint),
) {
  const held = readHolding(engine.read(address))?.amount ?? 0n
  setHolding(engine, { ...holding, amount: held + holding.amount }, address)
}

/** A Token instruction that `authority` signs. */
export const tokenInstruction = (data: number[], accounts: PublicKey[], authority: PublicKey) =>
  new TransactionInstruction({
    programId: TOKEN_PROGRAM,
    keys: [...accounts.map(writable), signer(authority)],
    data: Buffer.from(data),
  })

export const transfer = (from: PublicKey, to: PublicKey, authority: PublicKey, amount: bigint) =>
  tokenInstruction([TRANSFER, ...u64(amount)], [from, to], authority)

export const openAssociated = (payer: PublicKey, owner: PublicKey, mint: PublicKey) =>
  new TransactionInstruction({
    programId: ASSOCIATED_PROGRAM,
    keys: [
      signer(payer),
      writable(associatedAddress(owner, mint)),
      ...[owner, mint, SystemProgram.programId, TOKEN_PROGRAM].map(readOnly),
    ],
    data: Buffer.of(CREATE_IDEMPOTENT),
  })

export const memo = (text: string) =>
  new TransactionInstruction({ programId: MEMO_PROGRAM, keys: [], data: Buffer.from(text) })
