import { useMutation } from '@tanstack/react-query'
import type { Input } from '../../../shared/contract/methods.ts'
import type { Topic } from '../../../shared/contract/topics.ts'
import { useAccounts, withoutTheirClients } from '../../app/accounts.ts'
import { call } from '../../app/bridge.ts'

export interface Move extends Input<'sandbox.control'> {
  /** The data that it changes. */
  topic?: Topic
}

/** Acts in the sandbox, then syncs what changed, so that the effect does not wait for a poll. */
export function useMove<Made extends Move>() {
  const accounts = useAccounts()
  return useMutation({
    mutationFn: ({ action, body }: Made) => call('sandbox.control', { action, body }),
    onSuccess(_result, { topic }) {
      if (!topic) return
      const affected = withoutTheirClients(
        accounts.filter(({ surfaces }) => surfaces.includes(topic)),
      )
      // A failure shows up as the job's state.
      void Promise.allSettled(
        affected.map(({ id }) => call('accounts.sync', { id, topics: [topic] })),
      )
    },
  })
}
