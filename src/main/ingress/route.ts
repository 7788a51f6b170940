import type { Topic } from '../../shared/contract/topics.ts'

/** A request as it arrived. Nothing in it is to be trusted until its route has verified it. */
export interface Arrival {
  at: number
  /** From the path, on a route that has one. It names an account of the route's service. */
  accountId: string | null
  /** The value of the route's `signatureHeader`, or empty. */
  signature: string
  /** As sent, without the `?`. */
  query: string
  body: Buffer
}

export interface Answer {
  status: number
  text: string
}

export interface Refused {
  status: number
  /** Shown to the operator and the sender. It must quote nothing from the request. */
  refused: string
}

export interface Genuine {
  accountId: string | null
  /** The same for every repeat of this delivery, and for no other delivery to the account. */
  key: string
  event: string
  /** When the sender says that it signed it. One from too long ago is refused. */
  signedAt?: number | undefined
  /** What to poll, and the least time between polls that such deliveries cause. */
  refetch?: { topics: Topic[]; spacingMs: number }
  /**
   * Runs in the durable transaction that stores the delivery, unless `key` has been seen. If it
   * throws, neither is stored. Keys are forgotten after days, so what must happen only once ever
   * keeps its own record. It may return its own answer.
   */
  apply?: () => Answer | undefined
}

/** What a service provides in order to be called by its vendor. */
export interface Route {
  method: 'GET' | 'POST'
  /** The first segment of the path. */
  name: string
  /** The sender, as the operator knows it. */
  source: string
  /** If given, the path is `/{name}/{accountId}`, and only these accounts are served. */
  hasAccount?: (accountId: string) => boolean
  signatureHeader?: string
  /** While the vault is locked: keep it to verify later, or answer 503 to a sender that retries. */
  whileLocked: 'hold' | 'ask-again'
  /** The bodies of a 200. Both are `OK` by default. */
  replies?: { accepted: string; repeat: string }
  /** How it refuses a delivery that the secret does not fit. A run of these raises an alert. */
  badSignature: Refused
  /** Changes nothing. It may throw `vault_locked`, after refusing what it can without a secret. */
  verify: (arrival: Arrival) => Genuine | Refused
}

export const unauthorised = (refused: string): Refused => ({ status: 401, refused })
