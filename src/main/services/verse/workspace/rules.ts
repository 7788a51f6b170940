import type { MethodName } from '../../../../shared/contract/methods.ts'
import type { WorkspaceRules } from '../../../accounts/connector.ts'
import { forgetLists } from '../forget-lists.ts'
import type { VerseParts } from '../surface.ts'
import { cachedRows, identify } from './identity.ts'
import { joinOwnData } from './own-data.ts'

/** Those that send VERSE more than a GET, or set up a guard that will. */
const WRITES: MethodName[] = [
  'audit.startExport',
  'bulk.applyImport',
  'bulk.editCampaigns',
  'bulk.editScreens',
  'campaigns.create',
  'campaigns.delete',
  'campaigns.forecast',
  'campaigns.pause',
  'campaigns.resume',
  'campaigns.setWeights',
  'campaigns.update',
  'clients.create',
  'clients.update',
  'creatives.delete',
  'guards.saveCap',
  'guards.saveSchedule',
  'pairing.claim',
  'pairing.mint',
  'plans.forecast',
  'playlists.archive',
  'playlists.assign',
  'playlists.create',
  'playlists.update',
  'reports.takeForecast',
  'screens.unpair',
  'screens.update',
  'uploads.begin',
  'webhooks.register',
]

export function workspaceRules({ db, verse }: VerseParts): WorkspaceRules {
  return {
    identify: (connection, signal) => identify(verse, connection, signal),
    cachedRows: (account) => cachedRows(db, account),
    beforeTransfer: (from, to) => joinOwnData(db, from, to),
    forget: (accountId, surfaces) => forgetLists(db, accountId, surfaces),
    writes: WRITES,
  }
}
