import { z } from 'zod'
import type { Topic } from '../../../shared/contract/topics.ts'
import { hasCode, PlacardError } from '../../../shared/errors.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Connection } from '../../accounts/store.ts'
import { requireWritable } from '../../accounts/writable.ts'
import type { ApiRequest } from '../../net/api.ts'
import type { HttpReply } from '../../net/http.ts'
import type { Lane } from '../../net/lanes.ts'
import { readJson } from '../../net/reply.ts'
import type { Parts } from '../../parts.ts'
import { createListReader } from './lists.ts'
import { withToken } from './workspace/tokens.ts'

export const TOKEN_LIMITS = [
  { requests: 600, perMs: MINUTE },
  { requests: 200, perMs: SECOND },
]
const HEAVY_LIMITS = [{ requests: 50, perMs: MINUTE }]
const HEAVY_PATHS = new Set(['/forecasts', '/audit/export'])

export interface VerseRequest extends Pick<
  ApiRequest,
  'method' | 'signal' | 'withdraw' | 'accept'
> {
  path: string
  query?: Record<string, string | undefined>
  body?: unknown
  idempotencyKey?: string
  /** Its place in the token's budget: `click` unless given, or `list` for the pages of a list. */
  lane?: Lane
}

interface VerseWrite extends Omit<VerseRequest, 'idempotencyKey'> {
  method: 'POST' | 'PATCH' | 'DELETE'
  /** What to poll again if the reply is lost. */
  topic: Topic
  /** True where the reply soon goes stale, so that asking again must not replay an earlier one. */
  perishable?: boolean
  /** It goes out even if its key cannot be stored. */
  isEssential?: boolean
}

/** A path with ids in it, each kept inside its own segment. */
export function route(parts: TemplateStringsArray, ...ids: string[]): string {
  const odd = ids.find((id) => /^\.*$/.test(id))
  if (odd !== undefined) throw new PlacardError('invalid_input', `“${odd}” is not a VERSE id.`)
  return String.raw(parts, ...ids.map(encodeURIComponent))
}

export type VerseClient = ReturnType<typeof createVerseClient>

export function createVerseClient(parts: Parts) {
  const { api, budgets, accounts, idempotently, scheduler } = parts

  async function send(connection: Connection, request: VerseRequest): Promise<HttpReply> {
    const { path, query = {}, body, idempotencyKey, lane = 'click', ...rest } = request
    const url = new URL(connection.baseUrl + path)
    for (const [name, value] of Object.entries(query)) if (value) url.searchParams.set(name, value)
    const budget = budgets(`verse:${connection.fingerprint}`, TOKEN_LIMITS)
    const heavy =
      HEAVY_PATHS.has(path) && budgets(`verse:${connection.fingerprint}:${path}`, HEAVY_LIMITS)

    const reply = await api({
      ...rest,
      service: 'VERSE',
      url: url.href,
      headers: {
        authorization: `Bearer ${connection.credentials.token}`,
        accept: 'application/json',
        ...(connection.workspaceId && { 'x-workspace-id': connection.workspaceId }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...(idempotencyKey && { 'idempotency-key': idempotencyKey }),
      },
      body: body === undefined ? undefined : JSON.stringify(body),
      budgets: heavy ? [heavy, budget] : [budget],
      lane,
      repeatable: true,
    })
    // Other programs may share the token, and only VERSE sees all that they spend.
    if (reply.headers.get('x-ratelimit-remaining') === '0') {
      const resetMs = Number(reply.headers.get('x-ratelimit-reset')) * SECOND
      if (resetMs > 0) (heavy || budget).pause(Math.min(resetMs, MINUTE))
    }
    return reply
  }

  async function sendFor(accountId: string, request: VerseRequest): Promise<HttpReply> {
    accounts.get(accountId, 'verse')
    return withToken(accounts, accountId, request, (connection) => send(connection, request))
  }

  async function read<Schema extends z.ZodType>(
    accountId: string,
    request: VerseRequest,
    schema: Schema,
  ) {
    return readJson(await sendFor(accountId, request), schema)
  }

  /** `readReply` runs before the key is released, so an unreadable reply can be asked for again. */
  async function write<Result>(
    accountId: string,
    { topic, perishable, isEssential, ...request }: VerseWrite,
    readReply: (reply: HttpReply, mayBeReplay: boolean) => Result | Promise<Result>,
  ): Promise<Result> {
    requireWritable(accounts.get(accountId, 'verse'))
    const { method, path, body } = request
    const identity = {
      accountId,
      content: perishable ? crypto.randomUUID() : JSON.stringify([method, path, body]),
      subject: method === 'POST' ? undefined : path,
      isEssential,
    }
    try {
      return await idempotently(identity, async (idempotencyKey, isRetry) =>
        readReply(await sendFor(accountId, { ...request, idempotencyKey }), isRetry),
      )
    } catch (error) {
      if (hasCode(error, 'outcome_unknown', 'not_found', 'conflict'))
        scheduler.runSoon(accountId, topic)
      throw error
    }
  }

  return { send, sendFor, read, write, pages: createListReader(parts, sendFor) }
}
