import type { Account } from '../../../shared/contract/accounts.ts'
import type { Payments } from '../../payments/payments.ts'
import type { EscrowBook } from './escrow-book.ts'
import type { Parts } from './parts.ts'
import type { Settings } from './settings.ts'
import type { CheckStore } from './store.ts'

export interface Context extends Parts {
  payments: Payments
  store: CheckStore
  book: EscrowBook
  settings: Settings
  /** Where Attentium should announce answers, if it can reach this console. */
  callbackUrl: (account: Account) => string | null
}
