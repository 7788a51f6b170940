import type { Money } from '../../../shared/money.ts'

/** A call to a known `Program`. */
export interface ProgramTerms {
  action: 'program_call'
  /** The program's id. */
  address: string
  discriminator: string
  amount: Money
  memo?: string
  /** The one account that cannot be derived, for a call that has one. */
  given?: string
  /** Present where a service built the transaction: its bytes and its words must both agree. */
  stated?: { amount: string }
}

/** A demand for USDC that comes with no transaction, so Placard builds one. */
export interface InvoiceTerms {
  action: 'invoice'
  price: Money
  memo: string
  /** `token` is a mint's address, or `USDC`. */
  stated: { amount: string; payee: string; token: string }
}

/** An account that keeps a transaction valid for as long as it takes to sign it elsewhere. */
export interface NonceAccountTerms {
  action: 'nonce_account'
  authority: string
  seed: string
  rent: Money
}

/** Closes a nonce account, and returns all that it holds to the wallet. */
export interface CloseNonceTerms {
  action: 'close_nonce'
  account: string
  balance: Money
}

export type SolanaTerms = ProgramTerms | InvoiceTerms | NonceAccountTerms | CloseNonceTerms
