import { Hono } from 'hono'
import { etag } from 'hono/etag'
import { z } from 'zod'
import { type Clock, isoTime, MINUTE, SECOND } from '../common/clock.ts'
import { createRateLimits } from '../common/rate-limits.ts'
import { action, type Env, type StandIn } from '../common/stand-in.ts'
import { createOreDialect, speakOre } from './dialect.ts'
import { gameAt, SLOT_MS } from './game.ts'
import { bidsReply, healthReply, resultReply, roundReply } from './replies.ts'

const settingsSchema = z.strictObject({
  /** Whether the state and the bids are under `/v3`, or where the vendor's page has them. */
  edition: z.enum(['v3', 'documented']),
  version: z.string(),
  solPrice: z.string(),
  nulls: z.array(z.enum(['round', 'result', 'treasury', 'currentSlot', 'orePrice', 'solPrice'])),
  waiting: z.boolean(),
  stalled: z.boolean(),
})
type Settings = Omit<z.infer<typeof settingsSchema>, 'edition'>

const errorBody = (message: string) => ({ error: message })

export function createOre({ clock, seed }: { clock: Clock; seed: number }): StandIn {
  const limits = createRateLimits(clock)
  const dialect = createOreDialect()
  const { choices } = dialect
  const startedAt = clock.worldTime()
  const settings: Settings = {
    version: 'v0.0.90',
    solPrice: '150.50',
    nulls: [],
    waiting: false,
    stalled: false,
  }
  let stalledAt: number | null = null
  const gameTime = () => stalledAt ?? clock.worldTime()
  const game = () => gameAt(seed, gameTime() - startedAt)
  const unlessNull = <T>(part: Settings['nulls'][number], value: T) =>
    settings.nulls.includes(part) ? null : value

  function state() {
    const { slot, current, previous, motherlode } = game()
    const frames = [previous, current].map((round) => ({
      roundId: String(round.id),
      liveData: unlessNull('round', roundReply(round, round === current && settings.waiting)),
      finalWinner: unlessNull('result', resultReply(round, choices.edition)),
    }))
    const globals = {
      treasury: unlessNull('treasury', { motherlodeFormatted: `${motherlode.toFixed(9)} ORE` }),
      currentSlot: unlessNull('currentSlot', String(slot)),
      orePrice: unlessNull('orePrice', { priceUsdRaw: '128.4172' }),
      solPrice: unlessNull('solPrice', { priceUsdRaw: settings.solPrice }),
    }
    return { frames, globals, currentRoundId: String(current.id) }
  }

  function v3State() {
    const { globals, ...rest } = state()
    return { ...rest, globals: { ...globals, slotDurationMs: SLOT_MS } }
  }

  const hasOldRoutes = () => choices.oldRoutes === 'kept' || choices.edition === 'documented'
  const bids = () => bidsReply(game().current, settings.waiting, isoTime(gameTime()))

  const app = new Hono<Env>()
    .use(async (c, next) => {
      const refused = [
        limits.take('second', { requests: 15, perMs: SECOND }),
        limits.take('minute', { requests: 180, perMs: MINUTE }),
      ].findLast(({ allowed }) => !allowed)
      if (!refused) return next()
      return c.json(errorBody('Too many requests'), 429, {
        'Retry-After': String(refused.resetSeconds),
      })
    })
    .use(etag())
    .get('/v3/state', (c) =>
      choices.edition === 'v3' ? c.json({ data: v3State() }) : c.notFound(),
    )
    .get('/state', (c) => {
      if (choices.edition !== 'documented') return c.notFound()
      const { frames, globals } = state()
      const round = frames.at(-1)?.liveData
      if (!round && !globals.treasury) return c.json(errorBody('No snapshot is available'), 503)
      const roundResult = frames.findLast((frame) => frame.finalWinner)?.finalWinner ?? null
      return c.json({ ...globals, round, roundResult })
    })
    .get('/v3/bids', (c) => (choices.edition === 'v3' ? c.json(bids()) : c.notFound()))
    .get('/bids', (c) => (hasOldRoutes() ? c.json(bids()) : c.notFound()))
    .get('/v3/health', (c) =>
      c.json(
        healthReply(
          game().current,
          isoTime(clock.now()),
          stalledAt === null ? null : isoTime(stalledAt),
        ),
      ),
    )
    .get('/health', (c) => c.json({ status: 'healthy' }))
    .get('/version', (c) => (hasOldRoutes() ? c.json({ version: settings.version }) : c.notFound()))
    .notFound((c) => c.json(errorBody('Not found'), 404))

  return {
    name: 'ore',
    fetch: speakOre(dialect, app.fetch),
    dialect,
    errorBody,
    limits,
    actions: {
      'ore/configure': action(settingsSchema.partial(), ({ edition, ...change }) => {
        if (edition) dialect.set(undefined, { edition })
        // Only the old routes show a version.
        if (change.version) dialect.set(undefined, { oldRoutes: 'kept' })
        Object.assign(settings, change)
        stalledAt = settings.stalled ? gameTime() : null
      }),
    },
    state: () => ({ ...settings, edition: choices.edition, ...game() }),
  }
}
