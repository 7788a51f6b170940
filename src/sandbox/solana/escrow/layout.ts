import { createHash } from 'node:crypto'
import { PublicKey } from '@solana/web3.js'

export const DEPOSIT = 'e2709eb0b2769980'
export const WITHDRAW = '5154e280f52f6068'
export const CLAIM = '6d1550143d0d19a8'
export const SETTLE = '2df753b718660044'

export const ESCROW = { name: 'EscrowAccount', size: 57, agent: 8, balance: 40, bump: 56 }
export const FEE_STATE = { name: 'FeeVaultState', size: 57, bump: 56 }
export const BUILDER = {
  name: 'BuilderBalance',
  size: 89,
  code: 8,
  wallet: 40,
  balance: 72,
  earned: 80,
  bump: 88,
}

export interface Layout {
  name: string
  size: number
  bump: number
}

/** The eight bytes with which Anchor marks an account's type. */
export const typeTag = ({ name }: Layout) =>
  createHash('sha256').update(`account:${name}`).digest().subarray(0, 8)

export function paddedCode(code: string): Buffer {
  const bytes = Buffer.alloc(32)
  Buffer.from(code).copy(bytes)
  return bytes
}

export interface Derived {
  address: PublicKey
  bump: number
}

export function escrowAddresses(programId: PublicKey) {
  function derive(label: string, ...seeds: Uint8Array[]): Derived {
    const found = PublicKey.findProgramAddressSync([Buffer.from(label), ...seeds], programId)
    return { address: found[0], bump: found[1] }
  }
  const feeState = derive('fee_vault_state')
  return {
    feeState,
    feeVault: derive('fee_vault', feeState.address.toBytes()).address,
    escrowOf: (agent: PublicKey) => derive('escrow', agent.toBytes()),
    builderOf: (code: string) => derive('builder', paddedCode(code)),
  }
}
