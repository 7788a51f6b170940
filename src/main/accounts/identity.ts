/** What tells one workspace from another. */
export interface Identity {
  /** The service's id for it, if the service says. */
  id: string | null
  /** By list, some rows that the workspace holds, each as a text that no other workspace has. */
  rows: Record<string, string[]>
}

export interface Comparison {
  verdict: 'same' | 'different' | 'unknown'
  /** The list that decided, or null where the ids did or nothing could. */
  list: string | null
}

/**
 * Ids decide where both are known. Otherwise one row in common shows the same workspace, and a list
 * in which both have rows and none in common shows different ones.
 */
export function compareIdentities(first: Identity, second: Identity): Comparison {
  if (first.id !== null && second.id !== null)
    return { verdict: first.id === second.id ? 'same' : 'different', list: null }
  let comparison: Comparison = { verdict: 'unknown', list: null }
  for (const [list, rows] of Object.entries(first.rows)) {
    const others = new Set(second.rows[list])
    if (rows.some((row) => others.has(row))) return { verdict: 'same', list }
    if (rows.length > 0 && others.size > 0) comparison = { verdict: 'different', list }
  }
  return comparison
}
