import { type AlertKind, alertKinds } from '../../../shared/alert-kinds.ts'
import { useAccounts } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'

/** The kinds that the connected accounts and wallets can give rise to. */
export function useKinds(): AlertKind[] {
  const hasWallet = Boolean(useRead('wallets.list', {}).data?.rows.length)
  const present = new Set([
    null,
    ...(hasWallet ? ['wallets'] : []),
    ...useAccounts().flatMap(({ service, surfaces }) => [service, ...surfaces]),
  ])
  return (Object.keys(alertKinds) as AlertKind[]).filter((kind) =>
    present.has(alertKinds[kind].needs ?? null),
  )
}
