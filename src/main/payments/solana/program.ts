// How a service tells the driver what its on-chain program looks like. This file loads no library.

export const SYSTEM_PROGRAM = '11111111111111111111111111111111'
export const TOKEN_PROGRAM = 'TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA'
export const TOKEN_2022_PROGRAM = 'TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb'
export const ASSOCIATED_TOKEN_PROGRAM = 'ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL'
export const MEMO_PROGRAM = 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr'
export const COMPUTE_BUDGET_PROGRAM = 'ComputeBudget111111111111111111111111111111'
export const RENT_SYSVAR = 'SysvarRent111111111111111111111111111111111'

/** Text, raw bytes, or the bytes of an address. */
export type Seed = string | Uint8Array | { address: string }

/** The addresses that follow from a wallet, a cluster and a program's id. */
export interface Derivations {
  wallet: string
  derive: (...seeds: Seed[]) => string
  usdcAccountOf: (owner: string) => string
}

export interface AccountUse {
  /** What a refusal calls it. */
  role: string
  address: string
  writable?: boolean
  /** A service's transaction may mark it writable. The one that is signed still does not. */
  anyRights?: boolean
  signer?: boolean
  /** Its size, where the call creates it if need be and the wallet pays the rent. */
  createdWithBytes?: number
}

export interface Layout {
  accounts: AccountUse[]
  /** Who holds the USDC on the other side, and in which token account. */
  counterparty: string
  counterpartyAccount: string
}

/** A call that moves USDC between a wallet and a program. */
export interface ProgramCall {
  name: string
  /** The first bytes of its data, in hex. */
  discriminator: string
  direction: 'out' | 'in'
  /** Whether the amount follows, as a u64. Only an incoming call may leave it out. */
  carriesAmount: boolean
  /** The place of the one account that cannot be derived, if there is one. */
  givenAt?: number
  layout: (derivations: Derivations, given: string) => Layout
}

export interface Program {
  name: string
  /** The id that its makers published. A payment may name another. */
  address: string
  calls: ProgramCall[]
}
