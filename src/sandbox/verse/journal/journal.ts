import type { MiddlewareHandler } from 'hono'
import { z } from 'zod'
import { type Clock, isoTime } from '../../common/clock.ts'
import { createRandom } from '../../common/random.ts'
import { action, type Actions } from '../../common/stand-in.ts'
import type { VerseEnv } from '../request.ts'
import { Table } from '../table.ts'
import type { Workspace } from '../workspace.ts'
import { API_TOKEN, type Author, type Entry, history, SYSTEM } from './entry.ts'
import { createSender, type Endpoint, EVENTS } from './sender.ts'
import { diffOf, fieldsOf, type Kind, KINDS, statuses, verbFor } from './things.ts'

const SEEDED_ENTRIES = 80

interface Book {
  entries: Table<Entry>
  endpoints: Endpoint[]
  /** Each thing's status as last recorded. */
  seen: Map<string, string>
}

export type Journal = ReturnType<typeof createJournal>

/** Notices what changes in each workspace, writes it in the audit log and sends the webhooks. */
export function createJournal(clock: Clock, seed: number, main: Workspace) {
  // Its own sequence, so that nothing recorded here shifts another surface's ids.
  const random = createRandom(seed + 1)
  const sender = createSender(clock)
  const books = new Map<Workspace, Book>()

  function bookOf(workspace: Workspace): Book {
    const known = books.get(workspace)
    if (known) return known
    const book: Book = { entries: new Table('audit entry'), endpoints: [], seen: new Map() }
    for (const entry of history(random, workspace, SEEDED_ENTRIES, clock.now())) {
      book.entries.add(entry)
    }
    for (const [, id, status] of statuses(workspace, clock.worldTime())) book.seen.set(id, status)
    books.set(workspace, book)
    return book
  }

  function emit(workspace: Workspace, type: string, data: object) {
    const event = { id: random.id('evt'), type, created_at: isoTime(clock.now()), data }
    return sender.send(bookOf(workspace).endpoints, event)
  }

  type Fields = ReturnType<typeof fieldsOf>
  function record(
    workspace: Workspace,
    kind: Kind,
    id: string,
    was: Fields,
    is: Fields,
    by: Author,
  ) {
    const { entries, seen } = bookOf(workspace)
    if (typeof is.status === 'string') seen.set(id, is.status)
    const diff = diffOf(was, is)
    if (Object.keys(diff).length === 0) return
    const name = `${kind}.${verbFor(kind, was, is)}`
    const entry = {
      at: isoTime(clock.now()),
      ...by,
      action: name,
      entity: { type: kind, id },
      diff,
    }
    void emit(workspace, name, { id })
    void emit(workspace, 'audit.entry.created', entries.add({ id: random.id('aud'), ...entry }))
  }

  /** Records the statuses that moved without a request: reviews, outages, the passing of time. */
  function sweep() {
    for (const [workspace, { seen }] of books) {
      for (const [kind, id, status] of statuses(workspace, clock.worldTime())) {
        const was = seen.get(id)
        if (was !== status)
          record(workspace, kind, id, was ? { status: was } : {}, { status }, SYSTEM)
      }
    }
  }

  const watchWrites: MiddlewareHandler<VerseEnv> = async (c, next) => {
    const { workspace } = c.var
    bookOf(workspace)
    const [, , surface, givenId] = c.req.path.split('/')
    const kind = KINDS.find((each) => `${each}s` === surface)
    if (!kind || c.req.method === 'GET') return next()
    const before = fieldsOf(workspace, kind, givenId ?? '', clock.worldTime())
    await next()
    if (!c.res.ok) return undefined
    const id = givenId ?? ((await c.res.clone().json()) as { id?: string }).id ?? ''
    record(workspace, kind, id, before, fieldsOf(workspace, kind, id, clock.worldTime()), API_TOKEN)
    return undefined
  }

  function sampleOf(type: string): object {
    const [screen] = main.screens.all()
    if (type !== 'scan.recorded') return {}
    return { screen_id: screen?.id, venue_id: screen?.venue_id, daypart: 'morning' }
  }

  const ownActions: Actions = {
    'webhooks/send': action(z.strictObject({ type: z.enum(EVENTS) }), async ({ type }) => ({
      ids: await emit(main, type, sampleOf(type)),
    })),
    'webhooks/repeat': action(z.strictObject({ id: z.string().optional() }), async ({ id }) => ({
      ids: await sender.repeat(id),
    })),
    'webhooks/retry': async () => ({ ids: await sender.retryDue() }),
    'webhooks/sent': sender.sent,
    'audit/fill': action(z.strictObject({ count: z.int().min(0).max(1e6) }), ({ count }) => {
      const entries = new Table<Entry>('audit entry')
      for (const entry of history(random, main, count, clock.now())) entries.add(entry)
      bookOf(main).entries = entries
    }),
  }

  bookOf(main)
  return {
    random,
    bookOf,
    watchWrites,
    live: () => {
      sweep()
      void sender.retryDue()
    },
    /** The journal's own actions, and the given ones with what they change recorded. */
    watching: (actions: Actions): Actions => ({
      ...ownActions,
      ...Object.fromEntries(
        Object.entries(actions).map(([name, run]) => [
          name,
          (input: unknown) => Promise.resolve(run(input)).finally(sweep),
        ]),
      ),
    }),
  }
}
