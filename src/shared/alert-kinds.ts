export const WORST_FIRST = ['problem', 'warning', 'info'] as const
export type Severity = (typeof WORST_FIRST)[number]

interface Kind {
  label: string
  severity: Severity
  /** Follows a count: `200 screens are offline`. */
  many: string
  /** The view that shows several. */
  path: string
}

function kind(label: string, severity: Severity, many: string, path = '/alerts'): Kind {
  return { label, severity, many, path }
}

export const alertKinds = {
  screen_offline: kind('Screen offline', 'problem', 'screens are offline', '/screens/offline'),
  screen_back: kind('Screen back online', 'info', 'screens are back online', '/screens'),
  campaign_approved: kind('Campaign approved', 'info', 'campaigns were approved'),
  campaign_rejected: kind('Campaign rejected', 'problem', 'campaigns were rejected'),
  campaign_finished: kind('Campaign finished', 'info', 'campaigns have finished'),
  campaign_off_pace: kind('Campaign off pace', 'warning', 'campaigns are off pace'),
  campaign_nearly_spent: kind('Campaign nearly spent', 'warning', 'campaigns are nearly spent'),
  creative_ready: kind('Creative ready', 'info', 'creatives are ready'),
  creative_rejected: kind('Creative rejected', 'problem', 'creatives were rejected'),
  payout_paid: kind('Payout paid', 'info', 'payouts were paid'),
  payout_failed: kind('Payout failed', 'problem', 'payouts failed'),
  invoice_issued: kind('Invoice issued', 'info', 'invoices were issued'),
  banner_approved: kind('Banner approved', 'info', 'banners were approved'),
  banner_expiring: kind('Banner about to expire', 'warning', 'banners are about to expire'),
  human_check_finished: kind('Human check finished', 'info', 'human checks have finished'),
  payment_attention: kind('Payment needs attention', 'problem', 'payments need attention'),
  low_gas: kind('Low gas', 'warning', 'wallets are low on gas'),
  chargebacks_rising: kind('Chargebacks rising', 'warning', 'sites have rising chargebacks'),
  prize_outstanding: kind('Prize outstanding', 'warning', 'prizes are outstanding'),
  token_due: kind('Token due for rotation', 'warning', 'tokens are due for rotation'),
  token_refused: kind('Token refused', 'problem', 'tokens were refused'),
  accounts_merged: kind('Accounts merged', 'info', 'accounts were merged', '/accounts'),
  signatures_refused: kind('Signatures refused', 'problem', 'senders are being refused'),
  service_unreachable: kind('Service unreachable', 'warning', 'services cannot be reached'),
  ore_stalled: kind('ORE stalled', 'warning', 'ORE feeds have stalled'),
  guard_acted: kind('Guard acted', 'info', 'changes were made by guards'),
  guard_failed: kind('Guard failed', 'problem', 'guards could not act'),
  backup_failed: kind('Backup failed', 'problem', 'backups failed'),
}

export type AlertKind = keyof typeof alertKinds
