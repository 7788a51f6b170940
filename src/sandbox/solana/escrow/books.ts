import { PublicKey } from '@solana/web3.js'
import type { Engine } from '../engine.ts'
import { addToHolding, keyAt } from '../token.ts'
import { BUILDER, ESCROW, escrowAddresses, FEE_STATE, paddedCode, typeTag } from './layout.ts'
import type { Derived, Layout } from './layout.ts'

const FEE_PERCENT = 15n
const BUILDER_PERCENT = 3n

export type EscrowBooks = ReturnType<typeof createEscrowBooks>

/** The escrow program's accounts on one cluster, and what only the vendor may do to them. */
export function createEscrowBooks(engine: Engine, programId: PublicKey, mint: PublicKey) {
  const addresses = escrowAddresses(programId)
  const { feeState, feeVault, escrowOf, builderOf } = addresses

  function read(address: PublicKey, layout: Layout): Buffer | undefined {
    const account = engine.read(address)
    const isOurs = account?.owner.equals(programId)
    return isOurs && account?.data.subarray(0, 8).equals(typeTag(layout)) ? account.data : undefined
  }

  function open({ address, bump }: Derived, layout: Layout, ...fields: Uint8Array[]) {
    const data = Buffer.concat([typeTag(layout), ...fields], layout.size)
    data[layout.bump] = bump
    engine.store(address, programId, data)
  }

  /** Adds to the u64 at `offset`. */
  function add(address: PublicKey, offset: number, amount: bigint) {
    const data = engine.read(address)?.data
    if (!data) return
    data.writeBigUInt64LE(data.readBigUInt64LE(offset) + amount, offset)
    engine.store(address, programId, data)
  }

  const collect = (amount: bigint) =>
    addToHolding(engine, { mint, owner: feeState.address, amount }, feeVault)

  function creditBuilder(code: string, amount: bigint) {
    for (const field of [BUILDER.balance, BUILDER.earned]) {
      add(builderOf(code).address, field, amount)
    }
  }

  const balanceOf = (agent: PublicKey) =>
    read(escrowOf(agent).address, ESCROW)?.readBigUInt64LE(ESCROW.balance) ?? 0n

  open(feeState, FEE_STATE)
  collect(0n)

  return {
    ...addresses,
    programId,
    mint,
    read,
    open,
    add,
    balanceOf: (agent: string) => balanceOf(new PublicKey(agent)),
    /** Gives `owner` a USDC account, unless it has one. */
    openHolding: (owner: string) =>
      addToHolding(engine, { mint, owner: new PublicKey(owner), amount: 0n }),
    builder(code: string) {
      const data = read(builderOf(code).address, BUILDER)
      if (!data) return undefined
      return {
        wallet: keyAt(data, BUILDER.wallet).toBase58(),
        balance: data.readBigUInt64LE(BUILDER.balance),
        earned: data.readBigUInt64LE(BUILDER.earned),
      }
    },
    registerBuilder(code: string, wallet: string, balance: bigint) {
      open(builderOf(code), BUILDER, paddedCode(code), new PublicKey(wallet).toBytes())
      creditBuilder(code, balance)
      collect(balance)
    },
    /** Pays out what workers have earned, from the escrow at `owner`. */
    settle(owner: PublicKey, amount: bigint, builderCode: string | null) {
      add(owner, ESCROW.balance, -amount)
      addToHolding(engine, { mint, owner, amount: -amount })
      collect((amount * FEE_PERCENT) / 100n)
      if (builderCode) creditBuilder(builderCode, (amount * BUILDER_PERCENT) / 100n)
    },
  }
}
