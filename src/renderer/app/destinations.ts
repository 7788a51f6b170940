import type { Account } from '../../shared/contract/accounts.ts'
import { useAccounts } from './accounts.ts'
import type { Destination } from './feature.ts'
import { features } from './features.ts'

const openTo = (accounts: Account[]) => (destination: Destination) => {
  const { surface } = destination
  const isOpen = (account: Account) =>
    [surface].flat().some((each) => each && account.surfaces.includes(each))
  return !surface || accounts.some(isOpen)
}

/** The places and actions that the connected accounts can use. */
export function useDestinations() {
  const accounts = useAccounts()
  const writable = accounts.filter((account) => !account.readOnly)
  return {
    nav: features.flatMap((feature) => feature.nav ?? []).filter(openTo(accounts)),
    actions: features.flatMap((feature) => feature.actions ?? []).filter(openTo(writable)),
  }
}
