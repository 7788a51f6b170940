import { useSyncExternalStore } from 'react'

// Kept per window, so that two windows can work for two clients.
const KEY = 'chosen-client'

function subscribe(onChange: () => void) {
  addEventListener(KEY, onChange)
  return () => removeEventListener(KEY, onChange)
}

/** Narrows the views to one of an agency's clients, by its account's id, or to none. */
export function chooseClient(accountId: string | null): void {
  if (accountId) sessionStorage.setItem(KEY, accountId)
  else sessionStorage.removeItem(KEY)
  dispatchEvent(new Event(KEY))
}

/** It may name an account that has since been removed; `useChosenClient` checks. */
export function useChosenClientId(): string | null {
  return useSyncExternalStore(subscribe, () => sessionStorage.getItem(KEY))
}
