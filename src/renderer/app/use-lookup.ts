import { skipToken, useQuery } from '@tanstack/react-query'
import type { Input, Output } from '../../shared/contract/methods.ts'
import { call } from './bridge.ts'

type Lookup =
  'humanChecks.price' | 'humanChecks.escrow' | 'humanChecks.builder' | 'wallets.removalWarnings'

/** A figure that is not cached: it is fetched when its view opens. A null input waits. */
export function useLookup<Name extends Lookup>(method: Name, input: Input<Name> | null) {
  return useQuery<Output<Name>>({
    queryKey: [method, input],
    queryFn: input === null ? skipToken : () => call(method, input),
    gcTime: 0,
  })
}
