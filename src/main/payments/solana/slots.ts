/** How many blocks a blockhash is good for. */
export const BLOCKHASH_BLOCKS = 150

/**
 * What keeps a transaction valid: a blockhash until a height, or a durable nonce until it is
 * advanced. `since` is the chain's slot when that was read, so the transaction is no older.
 */
export type Lifetime = { since: number } & (
  { blockhash: string; lastValidHeight: number } | { nonceAccount: string; nonce: string }
)

export function slotOf(lifetime: Lifetime): string {
  const parts =
    'nonce' in lifetime
      ? ['nonce', lifetime.nonceAccount, lifetime.nonce]
      : ['blockhash', lifetime.blockhash, lifetime.lastValidHeight]
  return [...parts, lifetime.since].join(':')
}

export function lifetimeOf(slot: string): Lifetime {
  const [kind, first = '', second = '', since] = slot.split(':')
  return kind === 'nonce'
    ? { nonceAccount: first, nonce: second, since: Number(since) }
    : { blockhash: first, lastValidHeight: Number(second), since: Number(since) }
}

/**
 * The same nonce, read at two moments, is still one slot. A blockhash is never shared in that way:
 * any number of transactions can land with it.
 */
export function sameSlot(a: string, b: string): boolean {
  const lifetime = lifetimeOf(a)
  return (
    'nonce' in lifetime &&
    holdsNonce([b], lifetime.nonce) &&
    nonceAccountOf(b) === lifetime.nonceAccount
  )
}

export function holdsNonce(slots: string[], nonce: string): boolean {
  return slots.map(lifetimeOf).some((each) => 'nonce' in each && each.nonce === nonce)
}

export function nonceAccountOf(slot: string): string | null {
  const lifetime = lifetimeOf(slot)
  return 'nonce' in lifetime ? lifetime.nonceAccount : null
}
