import type { NodeReport } from '../../../shared/contract/networks.ts'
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
  /** The slots of those that are no longer being sent. Taking one makes sure that it never lands. */
  released?: string[]
  /** The slots of those that are in a block, with the block's time, for a node that lags. */
  spent?: { slot: string; at: number }[]
  /** It will be signed elsewhere, so it must stay valid for as long as its slot is unused. */
  offline?: boolean
}

/** The Solana program ids that a transaction may call besides the published ones. */
export type ProgramIds = readonly string[] | 'any'

/** A whole unsigned transaction, as its bytes alone tell it. */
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

/** A transaction in a block. */
export interface Mined {
  hash: string
  succeeded: boolean
  fee: Money
  /** On an EVM network. `time`, in milliseconds since the epoch, is read once it is final. */
  block?: { number: number; hash: string; time?: number | undefined } | undefined
}

/** What nodes show of a payment. Only `mined`, `superseded` and `dropped` are evidence. */
export type Sighting = {
  /** What keeps the payment from an outcome, for the operator. */
  why?: string
  /** Another block stands in the place of the one that held it. */
  dropped?: true
} & (
  | { seen: 'nowhere' }
  /** `hash` is the newest attempt that the freshest node has. Null if only other nodes have one. */
  | { seen: 'waiting'; hash?: string | null }
  /** Its slot is used, and the outcome will be known shortly. */
  | { seen: 'undecided' }
  /** Its slot is used or has lapsed, and no node can show whether it landed first. */
  | { seen: 'unexplained' }
  /** The hash is an attempt's, or that of the same call sent by another wallet app. */
  | (Mined & {
      seen: 'mined'
      depth: number
      /** In milliseconds since the epoch. */
      blockTime?: number
      /** How the wallet's balances changed, apart from the fee, where the block says. */
      moved?: { coin: Money; token: Money }
      /** Some of these particulars could not be read, so it must be looked at again. */
      isPartial?: true
    })
  /**
   * Proof that no attempt can ever land: a final block holds the transaction `by` in its slot or,
   * on Solana, it has lapsed and a node with the whole of that time does not have it.
   */
  | { seen: 'superseded'; by?: string }
)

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
  /** The slot of what `prepare` made. */
  slotOf: (unsigned: string) => string
  sign: (unsigned: string, privateKey: Uint8Array) => Promise<Signed>
  /** Throws `quote_refused` unless `raw` is exactly `unsigned` with the payer's signature. */
  verifySigned: (unsigned: string, raw: string, payer: Payer) => Signed | Promise<Signed>
  /** Whether only one transaction in these two slots can land, where equality does not say. */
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
   * `fee_changed`, which says that nodes will not have it at its price. It goes to the first URL
   * that takes it, or with `toAll` to every one.
   */
  broadcast: (network: Network, signed: Signed, options?: { toAll: boolean }) => Promise<void>
  /** `last` is where an earlier look found it. */
  locate: (payer: Payer, attempts: Signed[], last?: Mined) => Promise<Sighting>
  /** How much coin the wallet gained in the block of someone else's transaction. */
  gainIn?: (payer: Payer, hash: string) => Promise<bigint>
  balances: (payer: Payer) => Promise<{ asset: Asset; balance: Money }[]>
  checkNodes: (network: Network) => Promise<NodeReport[]>
}

export type Drivers = (network: Network) => Promise<ChainDriver>
