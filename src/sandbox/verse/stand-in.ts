import { Hono } from 'hono'
import type { Clock } from '../common/clock.ts'
import { createDialect } from '../common/dialect.ts'
import { createRandom } from '../common/random.ts'
import { createRateLimits } from '../common/rate-limits.ts'
import { asRefusal, Refusal } from '../common/refusal.ts'
import type { StandIn } from '../common/stand-in.ts'
import { access, type Grant } from './access.ts'
import { verseActions } from './actions.ts'
import { agencyRoutes } from './agency/clients.ts'
import type { Documents } from './agency/documents.ts'
import { invoiceRoutes } from './agency/invoices.ts'
import { createAgency } from './agency/roster.ts'
import { campaignDetail } from './campaign.ts'
import { campaignRoutes } from './campaigns.ts'
import { creativeRoutes } from './creatives.ts'
import { speakVerse } from './dialect/speak.ts'
import { VERSE_TRAITS } from './dialect/traits.ts'
import { forecastRoutes } from './forecasts.ts'
import { idempotency } from './idempotency.ts'
import { createJournal } from './journal/journal.ts'
import { journalRoutes } from './journal/routes.ts'
import { createLife } from './life.ts'
import { createPairingDesk, pairingRoutes } from './pairing.ts'
import { payoutDetail, payoutRoutes } from './payouts.ts'
import { playlistRoutes } from './playlists.ts'
import { reportingRoutes } from './reporting.ts'
import type { VerseEnv } from './request.ts'
import { screenRow } from './screen.ts'
import { screenRoutes } from './screens.ts'
import { seedWorkspace } from './seed/workspace.ts'
import { ADS_SURFACES, SCREEN_SURFACES, SURFACES, TOKENS } from './tokens.ts'
import type { UploadHost } from './upload-host.ts'
import type { Workspace } from './workspace.ts'

const errorBody = (message: string, code = 'error') => ({ error: { code, message } })

function books(workspace: Workspace, time: number) {
  return {
    campaigns: workspace.campaigns.all().map((each) => campaignDetail(each, time)),
    creatives: workspace.creatives.all(),
    screens: workspace.screens.all().map((each) => screenRow(each, time)),
    playlists: workspace.playlists.all(),
    payouts: workspace.payouts.all().map(payoutDetail),
  }
}

export function createVerse(options: {
  clock: Clock
  seed: number
  screens: number
  campaigns: number
  clients: number
  documents: Documents
  uploads: UploadHost
}) {
  const { clock, seed, screens, campaigns } = options
  const world = { clock, random: createRandom(seed) }
  const main = seedWorkspace(world, { name: 'Lantern Group', screens, campaigns, months: 14 })
  const staging = seedWorkspace(world, {
    name: 'Lantern Group staging',
    screens: 4,
    campaigns: 2,
    months: 2,
  })
  const workspaces: [Workspace, ...Workspace[]] = [main, staging]
  // Chance of its own, so that the number of clients changes nothing in the other workspaces.
  const agency = createAgency({ clock, random: createRandom(~seed) }, options.clients, workspaces)
  const grants = new Map<string, Grant>([
    [TOKENS.full, { workspace: main, surfaces: SURFACES }],
    [TOKENS.ads, { workspace: main, surfaces: ADS_SURFACES }],
    [TOKENS.screens, { workspace: main, surfaces: SCREEN_SURFACES }],
    [TOKENS.readOnly, { workspace: main, surfaces: SURFACES, readOnly: true }],
    [TOKENS.agency, agency.grant],
    [TOKENS.staging, { workspace: staging, surfaces: SURFACES }],
  ])
  const limits = createRateLimits(clock)
  const dialect = createDialect(VERSE_TRAITS)
  const desk = createPairingDesk(world)
  const journal = createJournal(clock, seed, main)
  const lives = [main, staging].map((workspace) => createLife(world, workspace))

  const app = new Hono<VerseEnv>()
    .use((c, next) => {
      c.set('dialect', dialect.choices)
      return next()
    })
    .use('/v1/*', access(grants, limits), idempotency(clock))
    .use('/v1/*', journal.watchWrites)
    .get('/v1/me', (c) =>
      c.json({ workspace: { id: c.var.workspace.id, name: c.var.workspace.name } }),
    )
    .route('/v1/agency', agencyRoutes(world, agency))
    .route('/v1/invoices', invoiceRoutes(world, agency, options.documents))
    .route('/v1/campaigns', campaignRoutes(world))
    .route('/v1/creatives', creativeRoutes(world, options.uploads))
    .route('/v1/forecasts', forecastRoutes())
    .route('/v1/reporting', reportingRoutes(world))
    .route('/v1/screens', screenRoutes(world, desk))
    .route('/v1/pairing', pairingRoutes(desk))
    .route('/v1/playlists', playlistRoutes(world))
    .route('/v1/payouts', payoutRoutes())
    .route('/', journalRoutes(clock, journal))
    .all('*', (c) => {
      throw new Refusal(404, 'not_found', `There is no route ${c.req.method} ${c.req.path}.`)
    })
    .onError((error, c) => {
      const { message, code, status } = asRefusal(error)
      return c.json(errorBody(message, code), status)
    })

  const standIn: StandIn = {
    name: 'verse',
    fetch: speakVerse(dialect, app.fetch),
    dialect,
    errorBody,
    limits,
    actions: journal.watching(verseActions({ ...world, workspaces, grants, desk })),
    live: () => [...lives, ...agency.lives, journal.live].forEach((step) => step()),
    state: () => ({
      ...books(main, clock.worldTime()),
      staging: books(staging, clock.worldTime()),
      agency: books(agency.grant.workspace, clock.worldTime()),
      clients: Object.fromEntries(
        agency.clients.all().map(({ id, workspace }) => [id, books(workspace, clock.worldTime())]),
      ),
    }),
  }
  return { ...standIn, workspaceName: main.name, venueNames: main.venueNames }
}
