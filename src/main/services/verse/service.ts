import type { Connector } from '../../accounts/connector.ts'
import type { Parts } from '../../parts.ts'
import { checkAccess } from './access.ts'
import { createAgency } from './agency/agency.ts'
import { verseRules } from './alerts/rules.ts'
import { createAudit } from './audit/audit.ts'
import { createBulk } from './bulk/bulk.ts'
import { createCampaigns } from './campaigns/campaigns.ts'
import { createVerseClient } from './client.ts'
import { createCreatives } from './creatives/creatives.ts'
import { createGuards } from './guards/guards.ts'
import { createPayouts } from './payouts/payouts.ts'
import { createPlaylists } from './playlists/playlists.ts'
import { createReports } from './reports/reports.ts'
import { createScreens } from './screens/screens.ts'
import { createWebhooks } from './webhooks/webhooks.ts'

export function createVerse(base: Parts) {
  const parts = { ...base, verse: createVerseClient(base) }
  const campaigns = createCampaigns(parts)
  const creatives = createCreatives(parts, campaigns)
  const screens = createScreens(parts)
  const bulk = createBulk(parts, { screens: screens.mirror, campaigns: campaigns.mirror })
  const playlists = createPlaylists(parts, screens)
  const guards = createGuards(parts, { campaigns, screens, bulk })
  const payouts = createPayouts(parts)
  const audit = createAudit(parts)
  const webhooks = createWebhooks(parts)
  const surfaces = [campaigns, creatives, screens, playlists, payouts, audit].map(
    (each) => each.surface,
  )
  const agency = createAgency(parts, surfaces)
  parts.alerts.watch(...verseRules(parts))

  const connector: Connector = {
    defaultBaseUrl: 'https://api.verse.ad/v1',
    check: (connection) => checkAccess(parts.verse, agency.surfaces, connection),
    jobs: agency.jobs,
  }

  return {
    connector,
    route: webhooks.route,
    attention: () => [
      ...screens.attention(),
      ...campaigns.attention(),
      ...payouts.attention(),
      ...bulk.attention(),
      ...guards.attention(),
    ],
    handlers: {
      ...agency.handlers,
      ...campaigns.handlers,
      ...creatives.handlers,
      ...screens.handlers,
      ...bulk.handlers,
      // After campaigns and bulk, whose ways to pause a campaign it wraps.
      ...guards.handlers,
      ...playlists.handlers,
      ...payouts.handlers,
      ...audit.handlers,
      ...webhooks.handlers,
      ...createReports(parts, campaigns.handlers),
    },
  }
}
