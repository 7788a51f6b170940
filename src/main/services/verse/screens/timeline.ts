export interface Span {
  from: number
  to: number
}

export interface Stretch extends Span {
  /** Null where Placard does not know. */
  status: string | null
}

/**
 * Cuts `range` into stretches of one status. A status holds from its transition to the next, but
 * counts only inside a watched span. Both lists are ascending.
 */
export function timeline(
  range: Span,
  watched: Span[],
  transitions: { at: number; status: string }[],
): Stretch[] {
  const stretches: Stretch[] = []
  let reached = range.from
  function extend(until: number, status: string | null) {
    const to = Math.min(until, range.to)
    if (to <= reached) return
    const last = stretches.at(-1)
    if (last?.status === status) last.to = to
    else stretches.push({ from: reached, to, status })
    reached = to
  }

  let status: string | null = null
  let next = 0
  for (const span of watched) {
    extend(span.from, null)
    for (
      let change = transitions[next];
      change && change.at < span.to;
      change = transitions[++next]
    ) {
      extend(change.at, status)
      status = change.status
    }
    extend(span.to, status)
  }
  extend(range.to, null)
  return stretches
}
