import { useQuery } from '@tanstack/react-query'
import type { Input, MethodName } from '../../../shared/contract/methods.ts'
import { MINUTE } from '../../../shared/time.ts'
import { call } from '../../app/bridge.ts'

/** VERSE's reports trail delivery by up to 90 seconds, so asking more often shows nothing new. */
const RENEW_MS = 2 * MINUTE

/** Fetches a report into the cache when it comes on screen, and again while it stays there. */
export function useFetch<Name extends MethodName>(method: Name, input: Input<Name>) {
  return useQuery({
    queryKey: [method, input],
    queryFn: () => call(method, input),
    staleTime: MINUTE,
    refetchInterval: RENEW_MS,
  })
}
