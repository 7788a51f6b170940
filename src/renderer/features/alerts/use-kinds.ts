import type { AlertKind } from '../../../shared/alert-kinds.ts'
import type { Topic } from '../../../shared/contract/topics.ts'
import { useAccounts } from '../../app/accounts.ts'

const SURFACES: Record<AlertKind, Topic | null> = {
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
  payment_attention: null,
  low_gas: null,
  token_due: null,
  token_refused: null,
  service_unreachable: null,
  guard_acted: null,
  guard_failed: null,
  backup_failed: null,
}

/** The kinds that the connected accounts can give rise to. */
export function useKinds(): AlertKind[] {
  const present = new Set<Topic | null>([
    null,
    ...useAccounts().flatMap(({ surfaces }) => surfaces),
  ])
  return (Object.keys(SURFACES) as AlertKind[]).filter((kind) => present.has(SURFACES[kind]))
}
