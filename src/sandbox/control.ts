import { Hono } from 'hono'
import { z } from 'zod'
import type { Clock } from './common/clock.ts'
import { dialectName } from './common/dialect.ts'
import { faultSchema } from './common/faults.ts'
import type { Harbour } from './common/harbour.ts'
import { asRefusal, parseJson, Refusal } from './common/refusal.ts'
import { action, type Actions, type Env } from './common/stand-in.ts'

/** Sets the dialect of one service or of all, and gives the choices now in force. */
function dialectAction({ standIns }: Harbour) {
  const speakers = standIns.flatMap(({ name, dialect }) => (dialect ? [{ name, dialect }] : []))
  const input = z
    .strictObject({
      service: z.enum(speakers.map(({ name }) => name)).optional(),
      dialect: dialectName.optional(),
      traits: z.record(z.string(), z.string()).optional(),
    })
    .refine(({ service, traits }) => service ?? !traits, 'Name the service whose traits these are')
  return action(input, ({ service, dialect: chosen, traits }) => {
    for (const { name, dialect } of speakers)
      if (!service || name === service) dialect.set(chosen, traits)
    return Object.fromEntries(speakers.map(({ name, dialect }) => [name, dialect.choices]))
  })
}

function commonActions(harbour: Harbour, clock: Clock): Actions {
  const { standIns, faults, requests } = harbour
  const service = z.enum(standIns.map(({ name }) => name))
  const chains = standIns.flatMap(({ funding }) => funding ?? [])
  const network = z.enum(chains.flatMap(({ networks }) => networks))
  return {
    fund: action(z.looseObject({ network }), (input) =>
      chains.find(({ networks }) => networks.includes(input.network))?.fund(input),
    ),
    'clock/advance': action(z.strictObject({ ms: z.int().min(0).max(1e12) }), ({ ms }) => {
      clock.advance(ms)
      return { now: new Date(clock.now()).toISOString() }
    }),
    'dialect/set': dialectAction(harbour),
    'faults/add': action(faultSchema(service), faults.add),
    'faults/clear': faults.clear,
    'faults/played': faults.report,
    'connections/close': harbour.closeIdleConnections,
    'limits/set': action(z.strictObject({ service, enabled: z.boolean() }), (input) => {
      standIns.find(({ name }) => name === input.service)?.limits?.setEnabled(input.enabled)
    }),
    requests: requests.entries,
    state: () => Object.fromEntries(standIns.map(({ name, state }) => [name, state()])),
  }
}

/** The API through which a test or the console plays the outside world. */
export function createControl(harbour: Harbour, clock: Clock): Hono<Env> {
  const actions = new Map(
    [commonActions(harbour, clock), ...harbour.standIns.map((each) => each.actions)].flatMap(
      (group) => Object.entries(group),
    ),
  )
  return new Hono<Env>()
    .all('*', async (c) => {
      const name = c.req.path.slice(1)
      const run = actions.get(name)
      if (!run) {
        const known = [...actions.keys()].toSorted().join(', ')
        throw new Refusal(404, 'not_found', `There is no action "${name}". Use one of: ${known}.`)
      }
      if (c.req.method !== 'POST') throw new Refusal(405, 'wrong_method', 'Send actions by POST.')
      return Response.json((await run(parseJson(await c.req.text()))) ?? {})
    })
    .onError((error) => {
      const { message, status } = asRefusal(error)
      return Response.json({ error: message }, { status })
    })
}
