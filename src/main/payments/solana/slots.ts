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

/** The same nonce, read at two moments, is still one slot. */
export function sameSlot(a: string, b: string): boolean {
  return slotOf({ ...lifetimeOf(a), since: 0 }) === slotOf({ ...lifetimeOf(b), since: 0 })
}

export function isNonceTaken(taken: string[], nonce: string): boolean {
  return taken.map(lifetimeOf).some((each) => 'nonce' in each && each.nonce === nonce)
}
