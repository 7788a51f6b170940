import type { Reason, Simulation, Transfer } from '../../shared/contract/payments.ts'
import type { Money } from '../../shared/money.ts'
import type { Asset, Network } from '../../shared/networks.ts'

/** What a transaction must do. Each new sort of call is a member here, with a check of its own. */
export type Terms = {
  action: 'token_transfer'
  /** What the purchase costs by the price list. */
  price: Money
  /** What the quote says in words, where it says anything. The bytes must agree. */
  stated: { amount: string; payee?: string; token?: string; chainId?: bigint; network?: string }
}

export interface Offer {
  terms: Terms
  /** The unsigned transaction, exactly as it arrived. */
  transaction: unknown
}

export interface Payer {
  network: Network
  address: string
}

/** An offer whose bytes were found to do what its terms say. */
export interface Checked {
  call: string
  transfer: Transfer
}

export type Inspection = Checked | { differences: string[] }

export interface Rehearsal {
  figures: Omit<Simulation, 'at'>
  /** Why it must not be signed as things stand. */
  problem: Reason | null
}

export interface Signed {
  /** The bytes to broadcast. */
  raw: string
  hash: string
  /** What the transaction uses up when it lands, such as a nonce. */
  slot: string
}

export type Sighting =
  /** The node does not have it. */
  | { seen: 'nowhere' }
  | { seen: 'waiting' }
  | { seen: 'mined'; hash: string; succeeded: boolean; depth: number; fee: Money }
  /** Proof that no attempt can ever land. */
  | { seen: 'superseded' }

/** All that the state machine needs from a family of chains. */
export interface ChainDriver {
  /** Pure: decodes an offer's bytes and compares them with its terms. */
  inspect: (payer: Payer, offer: Offer) => Inspection
  simulate: (payer: Payer, checked: Checked) => Promise<Rehearsal>
  /**
   * The whole unsigned transaction, in a slot that is not `taken` and costing at most `maxFee`.
   * It is apart from `sign`, which needs no network, so that the two can run on different machines.
   */
  prepare: (
    payer: Payer,
    call: string,
    bounds: { maxFee: Money; taken: string[] },
  ) => Promise<string>
  sign: (unsigned: string, privateKey: Uint8Array) => Promise<Signed>
  /** Safe to repeat. An error does not mean that the transaction was not taken. */
  broadcast: (network: Network, signed: Signed) => Promise<void>
  locate: (payer: Payer, attempts: Signed[]) => Promise<Sighting>
  balances: (payer: Payer) => Promise<{ asset: Asset; balance: Money }[]>
  /** Asks each RPC URL whether it serves the network. */
  checkNodes: (network: Network) => Promise<{ host: string; problem: string | null }[]>
}

export type Drivers = (network: Network) => Promise<ChainDriver>
