import { notifications } from '@mantine/notifications'
import {
  notifyManager,
  QueryClient,
  type QueryKey,
  queryOptions,
  skipToken,
  useMutation,
  useQuery,
} from '@tanstack/react-query'
import type { Input, MethodName, Output, QueryName } from '../../shared/contract/methods.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import type { PlacardError } from '../../shared/errors.ts'
import { call } from './bridge.ts'
import { topicsReadBy } from './contract-facts.ts'

declare module '@tanstack/react-query' {
  interface Register {
    defaultError: PlacardError
    queryMeta: { reads: Topic[] }
  }
}

// By default a result waits for a timer, which a frame often overtakes.
notifyManager.setScheduler(queueMicrotask)

// Main says when data changes, and is there with or without a network.
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { staleTime: Infinity, gcTime: 60_000, retry: false, networkMode: 'always' },
    // Inputs hold passphrases, so a finished command is not kept.
    mutations: { gcTime: 0, networkMode: 'always' },
  },
})

export function reread(topics: Topic[]): Promise<void> {
  const stale = queryClient.getQueryCache().findAll({
    predicate: (query) => query.meta?.reads.some((topic) => topics.includes(topic)) ?? false,
  })
  // Invalidating does not restart a first read, whose answer may be from before the change.
  for (const { state, promise, queryKey } of stale) {
    if (state.data !== undefined || state.fetchStatus !== 'fetching') continue
    const again = () => queryClient.invalidateQueries({ queryKey, exact: true })
    void promise?.then(again, again)
  }
  return queryClient.invalidateQueries({ predicate: (query) => stale.includes(query) })
}

const accountOf = (input: unknown) =>
  input instanceof Object && 'accountId' in input ? input.accountId : undefined

/** Keeps the last result while a new input loads, unless it is another account's. */
export function keepWithinAccount(input: unknown) {
  return <Data>(previous: Data | undefined, query: { queryKey: QueryKey } | undefined) =>
    accountOf(query?.queryKey[1]) === accountOf(input) ? previous : undefined
}

export function readOptions<Name extends QueryName>(method: Name, input: Input<Name> | null) {
  return queryOptions<Output<Name>>({
    queryKey: [method, input],
    queryFn: input === null ? skipToken : () => call(method, input),
    meta: { reads: topicsReadBy(method) },
  })
}

/**
 * Reads local data and keeps it current. A null input waits. With `keepPrevious`, the last result
 * stays on screen while a new input loads.
 */
export function useRead<Name extends QueryName>(
  method: Name,
  input: Input<Name> | null,
  { keepPrevious = false } = {},
) {
  return useQuery({
    ...readOptions(method, input),
    placeholderData: keepPrevious ? keepWithinAccount(input) : undefined,
  })
}

interface CommandOptions<Name extends MethodName> {
  /** A short confirmation to show as a toast. The result's `warnings`, if any, take its place. */
  success?: string
  onSuccess?: (result: Output<Name>, input: Input<Name>) => void
  /** Takes over from the error toast. A form passes this and shows `error` in place. */
  onError?: (error: PlacardError) => void
}

export function useCommand<Name extends MethodName>(
  method: Name,
  options: CommandOptions<Name> = {},
) {
  return useMutation({
    mutationFn: (input: Input<Name>) => call(method, input),
    onSuccess(result, input) {
      const warnings = options.success ? warningsIn(result) : []
      if (warnings.length > 0) showWarnings(warnings)
      else if (options.success) notifications.show({ message: options.success, color: 'teal' })
      options.onSuccess?.(result, input)
    },
    onError: (error) => (options.onError ?? showError)(error),
  })
}

/** What a write's result says that the service has not confirmed. */
function warningsIn(result: unknown): string[] {
  const warnings = result instanceof Object && 'warnings' in result ? result.warnings : []
  return Array.isArray(warnings) ? warnings.filter((each) => typeof each === 'string') : []
}

export function showWarnings(warnings: string[]): void {
  if (warnings.length === 0) return
  notifications.show({
    title: 'Warning',
    message: warnings.join(' '),
    color: 'yellow',
    autoClose: 12_000,
  })
}

export function showError(error: Error): void {
  notifications.show({
    title: 'That did not work',
    message: error.message,
    color: 'red',
    autoClose: 12_000,
  })
}
