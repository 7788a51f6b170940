import type { Connector } from '../../accounts/connector.ts'
import { calendarHandlers } from '../../calendar/calendar.ts'
import { createChangeService } from '../../changes/changes.ts'
import { mergeHandlers } from '../../dispatch.ts'
import type { AdPlatform } from '../../edits/ad-platform.ts'
import { createGuards } from '../../guards/guards.ts'
import { libraryHandlers } from '../../library/library.ts'
import { importHandlers } from '../../screen-import/handlers.ts'
import { defineService, type ServiceParts } from '../../service.ts'
import { createTakeovers } from '../../takeovers/takeovers.ts'
import { venueHandlers } from '../../venues/venues.ts'
import { checkAccess } from './access.ts'
import { createAgency } from './agency/agency.ts'
import { verseRules } from './alerts/rules.ts'
import { createAudit } from './audit/audit.ts'
import { createCampaigns } from './campaigns/campaigns.ts'
import { createVerseClient, TOKEN_LIMITS } from './client.ts'
import { createCreatives } from './creatives/creatives.ts'
import { createLookups } from './lookups.ts'
import { createPayouts } from './payouts/payouts.ts'
import { createPlaylists } from './playlists/playlists.ts'
import { probeVerse } from './probe/probe.ts'
import { createReports } from './reports/reports.ts'
import { createScreens } from './screens/screens.ts'
import { createWebhooks } from './webhooks/webhooks.ts'
import { forgetEndpointsAt, ownData } from './workspace/own-data.ts'
import { workspaceRules } from './workspace/rules.ts'

export const verse = defineService({ id: 'verse', open })

function open(base: ServiceParts) {
  const parts = { ...base, verse: createVerseClient(base) }
  const campaigns = createCampaigns(parts)
  const creatives = createCreatives(parts, campaigns)
  const screens = createScreens(parts)
  const playlists = createPlaylists(parts, screens)
  const platform: AdPlatform = {
    campaigns: campaigns.editor,
    screens: screens.editor,
    playlists: playlists.editor,
    lookups: createLookups(parts, campaigns.editor),
    requestLimits: TOKEN_LIMITS,
    venueChanged: screens.venueChanged,
  }
  const bulk = createChangeService(parts, platform)
  const guards = createGuards(parts, platform, bulk)
  const { timetable } = guards
  bulk.followSchedules((accountId) => timetable.playlistsDue(accountId))
  const methods = { ...creatives.handlers, ...playlists.handlers, ...screens.handlers }
  const takeovers = createTakeovers({ ...parts, platform, bulk, timetable, methods })
  const payouts = createPayouts(parts)
  const audit = createAudit(parts)
  const webhooks = createWebhooks(parts)
  const surfaces = [campaigns, creatives, screens, playlists, payouts, audit].map(
    (each) => each.surface,
  )
  const agency = createAgency(parts, surfaces)

  const connect: Connector = {
    defaultBaseUrl: 'https://api.verse.ad/v1',
    check: (connection) => checkAccess(parts.verse, agency.surfaces, connection),
    probe: (probe, connection, seen) => probeVerse(base, probe, connection, seen),
    jobs: agency.jobs,
    workspaces: workspaceRules(parts),
    ownData: (accountIds) => ownData(parts.db, accountIds),
    beforeRemove: ({ id }) => forgetEndpointsAt(parts.db, id),
  }

  return {
    connect,
    routes: [webhooks.route],
    alerts: [...verseRules(parts), guards.alarms, bulk.alertRule],
    start() {
      audit.resume()
      bulk.resume()
      return guards.start()
    },
    attention: () => [
      ...screens.attention(),
      ...campaigns.attention(),
      ...payouts.attention(),
      ...bulk.attention(),
      ...guards.attention(),
    ],
    handlers: mergeHandlers(
      agency.handlers,
      campaigns.handlers,
      bulk.handlers,
      importHandlers(parts, bulk),
      libraryHandlers(parts, {
        changes: bulk,
        creatives: creatives.handlers,
        guards: guards.handlers,
      }),
      guards.handlers,
      takeovers,
      calendarHandlers({ ...parts, bulk, timetable }),
      venueHandlers(parts, platform.venueChanged),
      creatives.handlers,
      screens.handlers,
      playlists.handlers,
      payouts.handlers,
      audit.handlers,
      webhooks.handlers,
      createReports(parts, campaigns.handlers),
    ),
  }
}
