import type { Money } from '../../../shared/money.ts'
import type { NetworkId } from '../../../shared/networks.ts'

/** A contract that a payment may call: one function of one list of numbers, at a fixed price. */
export interface KnownContract {
  network: NetworkId
  address: string
  /** Completes "It calls …". */
  name: string
  /** Its owner no longer uses it. It is known only so that a refusal can say so. */
  retired?: boolean
  functionName: string
  /** In the network's coin, sent as the call's value. */
  price: Money
  list: {
    /** What the approval sheet calls the numbers. */
    label: string
    length: number
    problem: (numbers: number[]) => string | null
  }
}

/** A service's request for a call to a known contract. */
export interface ContractCallTerms {
  action: 'contract_call'
  /** What the operator chose, in the order in which the call must hold them. */
  numbers: number[]
  /** What the quote says in words, where it says anything. The bytes must agree. */
  stated: { amount?: string; payee?: string; chainId?: bigint; numbers?: number[] }
}
