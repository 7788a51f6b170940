import { type AlertKind, alertKinds } from '../../../shared/alert-kinds.ts'
import type { Topic } from '../../../shared/contract/topics.ts'
import { useAccounts } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'

/** What must be there for each kind to arise. Any other is anyone's. */
const SURFACES: Partial<Record<AlertKind, Topic | 'verse'>> = {
  screen_offline: 'screens',
  screen_back: 'screens',
  campaign_approved: 'campaigns',
  campaign_rejected: 'campaigns',
  campaign_finished: 'campaigns',
  campaign_off_pace: 'campaigns',
  campaign_nearly_spent: 'campaigns',
  creative_ready: 'creatives',
  creative_rejected: 'creatives',
  payout_paid: 'payouts',
  payout_failed: 'payouts',
  invoice_issued: 'invoices',
  banner_approved: 'banners',
  banner_expiring: 'banners',
  human_check_finished: 'humanChecks',
  chargebacks_rising: 'offerwall',
  prize_outstanding: 'lottery',
  ore_stalled: 'ore',
  payment_attention: 'wallets',
  low_gas: 'wallets',
  token_due: 'verse',
  guard_acted: 'campaigns',
  guard_failed: 'verse',
}

/** The kinds that the connected accounts and wallets can give rise to. */
export function useKinds(): AlertKind[] {
  const hasWallet = Boolean(useRead('wallets.list', {}).data?.rows.length)
  const present = new Set([
    null,
    ...(hasWallet ? ['wallets'] : []),
    ...useAccounts().flatMap(({ service, surfaces }) => [service, ...surfaces]),
  ])
  return (Object.keys(alertKinds) as AlertKind[]).filter((kind) =>
    present.has(SURFACES[kind] ?? null),
  )
}
