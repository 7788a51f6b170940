import type { Fact, Reason, Simulation, Transfer } from '../../../shared/contract/payments.ts'
import type { Money } from '../../../shared/money.ts'
import type { Asset, Network, NetworkId } from '../../../shared/networks.ts'
import type { ContractCallTerms } from '../evm/contract.ts'
import type { SolanaTerms } from '../solana/terms.ts'

/** A service's request to be paid in a token. */
export interface TokenTransferTerms {
  action: 'token_transfer'
  /** What the purchase costs by the price list. */
  price: Money
  /** What the quote says in words, where it says anything. The bytes must agree. */
  stated: { amount: string; payee?: string; token?: string; chainId?: bigint; network?: string }
}

/** The network's coin or one of its tokens, to a wallet's address. */
export interface Send {
  to: string
  asset: Asset
  amount: Money
}

export interface SendTerms extends Send {
  action: 'send'
}

/** What a transaction must do. Each new sort of call is a member here, with a check of its own. */
export type Terms = TokenTransferTerms | SendTerms | ContractCallTerms | SolanaTerms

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
  /** Whatever else was decoded that the sheet should show, such as a memo. */
  notes?: Fact[]
}

export type Inspection = Checked | { differences: string[] }

export interface Rehearsal {
  figures: Omit<Simulation, 'at'>
  /** Why it must not be signed as things stand. */
  problem: Reason | null
}

export interface Bounds {
  maxFee: Money
  /** The slots of this wallet's payments that may still land. */
  taken: string[]
  /** It will be signed elsewhere, so it must stay valid for as long as its slot is unused. */
  offline?: boolean
}

/** A whole unsigned transaction, as its bytes alone tell it. */
/** The Solana program ids that a transaction may call besides the published ones. */
export type ProgramIds = readonly string[] | 'any'

export interface Described {
  network: NetworkId
  payer: string
  transfer: Transfer
  maxFee: Money
  notes: Fact[]
  /** What the bytes do not say. Those fields only repeat what the request claims. */
  unstated?: ('amount' | 'network')[]
  /** The `slot` that it will have once signed. */
  slot: string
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
  /** `hash` is the newest attempt that the node has, and `why` what keeps it from a block. */
  | { seen: 'waiting'; hash?: string; why?: string }
  /** `blockTime` is in milliseconds since the epoch. */
  | {
      seen: 'mined'
      hash: string
      succeeded: boolean
      depth: number
      fee: Money
      blockTime?: number
    }
  /**
   * Proof that no attempt can ever land: another transaction has used the slot, or, on Solana, the
   * blockhash has lapsed and the signature is nowhere in history.
   */
  | { seen: 'superseded' }

/** All that the state machine needs from a family of chains. */
export interface ChainDriver {
  /** Throws `invalid_input` on the field `to` for an address that must not be paid. */
  buildSend: (payer: Payer, send: Send) => Offer | Promise<Offer>
  /** Pure: decodes an offer's bytes and compares them with its terms. */
  inspect: (payer: Payer, offer: Offer) => Inspection
  simulate: (payer: Payer, checked: Checked) => Promise<Rehearsal>
  /**
   * The whole unsigned transaction, in a slot that is not `taken` and costing at most `maxFee`.
   * It is apart from `sign`, which needs no network, so that the two can run on different machines.
   */
  prepare: (payer: Payer, call: string, bounds: Bounds) => Promise<string>
  /**
   * Pure: decodes what `prepare` made, and throws `quote_refused` for anything else. `claimed`
   * supplies only what the bytes do not hold: an EVM sender, or a Solana cluster.
   */
  describe: (unsigned: string, claimed: Payer, trusted?: ProgramIds) => Described
  sign: (unsigned: string, privateKey: Uint8Array) => Promise<Signed>
  /** Throws `quote_refused` unless `raw` is exactly `unsigned` with the payer's signature. */
  verifySigned: (unsigned: string, raw: string, payer: Payer) => Signed | Promise<Signed>
  /** Whether two slots are one, where they can be so without being equal. */
  sameSlot?: (a: string, b: string) => boolean
  /**
   * An unsigned transaction that outbids `latest` for its slot: the same call or, to cancel, one
   * that moves nothing. Absent where the chain has no such thing.
   */
  replace?: (
    payer: Payer,
    latest: Signed,
    wish: { cancel: boolean; maxFee?: Money | undefined },
  ) => Promise<{ unsigned: string; maxFee: Money }>
  /**
   * Safe to repeat. An error does not mean that the transaction was not taken, except
   * `fee_changed`, which says that nodes will not have it at its price.
   */
  broadcast: (network: Network, signed: Signed) => Promise<void>
  locate: (payer: Payer, attempts: Signed[]) => Promise<Sighting>
  balances: (payer: Payer) => Promise<{ asset: Asset; balance: Money }[]>
  /** Asks each RPC URL whether it serves the network. */
  checkNodes: (network: Network) => Promise<{ host: string; problem: string | null }[]>
}

export type Drivers = (network: Network) => Promise<ChainDriver>
