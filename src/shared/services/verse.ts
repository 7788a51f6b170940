import { alertKind } from '../alert-kind.ts'
import { agencyReportMethods, clientMethods, invoiceMethods } from '../contract/agency.ts'
import { auditMethods } from '../contract/audit.ts'
import { bulkMethods } from '../contract/bulk.ts'
import { calendarMethods } from '../contract/calendar.ts'
import { campaignMethods } from '../contract/campaigns.ts'
import { creativeMethods } from '../contract/creatives.ts'
import { guardMethods } from '../contract/guards.ts'
import { webhookMethods } from '../contract/ingress.ts'
import { libraryMethods } from '../contract/library.ts'
import { payoutMethods } from '../contract/payouts.ts'
import { playlistMethods } from '../contract/playlists.ts'
import { planMethods, reportMethods } from '../contract/reports.ts'
import { screenImportMethods } from '../contract/screen-import.ts'
import { screenMethods } from '../contract/screens.ts'
import { takeoverMethods } from '../contract/takeovers.ts'

export const service = {
  id: 'verse',
  name: 'VERSE',
  keys: ['token'],
  topics: [
    'audit',
    'bulk',
    'campaigns',
    'clients',
    'creatives',
    'guards',
    'invoices',
    'payouts',
    'plans',
    'playlists',
    'reports',
    'scanExports',
    'screens',
    'takeovers',
    'uploads',
  ],
} as const

export const alertKinds = {
  screen_offline: alertKind('Screen offline', 'problem', 'screens are offline', {
    needs: 'screens',
    path: '/screens/offline',
  }),
  screen_back: alertKind('Screen back online', 'info', 'screens are back online', {
    needs: 'screens',
    path: '/screens',
  }),
  campaign_approved: alertKind('Campaign approved', 'info', 'campaigns were approved', {
    needs: 'campaigns',
  }),
  campaign_rejected: alertKind('Campaign rejected', 'problem', 'campaigns were rejected', {
    needs: 'campaigns',
  }),
  campaign_finished: alertKind('Campaign finished', 'info', 'campaigns have finished', {
    needs: 'campaigns',
  }),
  campaign_off_pace: alertKind('Campaign off pace', 'warning', 'campaigns are off pace', {
    needs: 'campaigns',
  }),
  campaign_nearly_spent: alertKind(
    'Campaign nearly spent',
    'warning',
    'campaigns are nearly spent',
    { needs: 'campaigns' },
  ),
  creative_ready: alertKind('Creative ready', 'info', 'creatives are ready', {
    needs: 'creatives',
  }),
  creative_rejected: alertKind('Creative rejected', 'problem', 'creatives were rejected', {
    needs: 'creatives',
  }),
  payout_paid: alertKind('Payout paid', 'info', 'payouts were paid', { needs: 'payouts' }),
  payout_failed: alertKind('Payout failed', 'problem', 'payouts failed', { needs: 'payouts' }),
  invoice_issued: alertKind('Invoice issued', 'info', 'invoices were issued', {
    needs: 'invoices',
  }),
  token_due: alertKind('Token due for rotation', 'warning', 'tokens are due for rotation', {
    needs: 'verse',
  }),
  change_stopped: alertKind('Change halted or failed', 'problem', 'changes need attention', {
    needs: 'verse',
    path: '/changes',
  }),
  guard_acted: alertKind('Guard acted', 'info', 'changes were made by guards', {
    needs: 'campaigns',
  }),
  guard_failed: alertKind('Guard failed', 'problem', 'guards could not act', { needs: 'verse' }),
}

export const methods = {
  ...agencyReportMethods,
  ...clientMethods,
  ...invoiceMethods,
  ...auditMethods,
  ...bulkMethods,
  ...screenImportMethods,
  ...libraryMethods,
  ...calendarMethods,
  ...campaignMethods,
  ...creativeMethods,
  ...guardMethods,
  ...webhookMethods,
  ...payoutMethods,
  ...playlistMethods,
  ...planMethods,
  ...reportMethods,
  ...screenMethods,
  ...takeoverMethods,
}
