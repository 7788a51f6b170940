import { useState } from 'react'
import type { Ref } from '../../shared/contract/common.ts'

export type Selection = ReturnType<typeof useSelection>

const keyOf = ({ accountId, id }: Ref) => `${accountId} ${id}`

/**
 * The ticked rows of a list. They are held by id, so a poll cannot add to them, and are dropped
 * when `filter` changes, so that nothing out of sight is acted on.
 */
export function useSelection(filter: object) {
  const scope = JSON.stringify(filter)
  const [state, setState] = useState({ scope, chosen: new Map<string, Ref>() })
  if (state.scope !== scope) setState({ scope, chosen: new Map() })

  return {
    size: state.chosen.size,
    refs: () => [...state.chosen.values()],
    has: (ref: Ref) => state.chosen.has(keyOf(ref)),
    set: (refs: Ref[], isChosen: boolean) =>
      setState((earlier) => {
        // Rows read for a filter that has changed since.
        if (earlier.scope !== scope) return earlier
        const chosen = new Map(earlier.chosen)
        for (const { accountId, id } of refs) {
          if (isChosen) chosen.set(keyOf({ accountId, id }), { accountId, id })
          else chosen.delete(keyOf({ accountId, id }))
        }
        return { scope, chosen }
      }),
    clear: () => setState({ scope, chosen: new Map() }),
  }
}
