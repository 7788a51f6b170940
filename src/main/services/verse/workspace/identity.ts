import { z } from 'zod'
import type { Account } from '../../../../shared/contract/accounts.ts'
import type { Topic } from '../../../../shared/contract/topics.ts'
import type { Identity } from '../../../accounts/identity.ts'
import type { Connection } from '../../../accounts/store.ts'
import { readJson } from '../../../net/reply.ts'
import { orNull, remoteId } from '../../../net/tolerant.ts'
import type { Database } from '../../../store/database.ts'
import { isPastFirstSync } from '../../../sync/last-syncs.ts'
import { PAGE_SIZE } from '../assumptions.ts'
import { wireEntry } from '../audit/wire.ts'
import { wireCampaign } from '../campaigns/wire.ts'
import type { VerseClient } from '../client.ts'
import { wireCreative } from '../creatives/wire.ts'
import { wirePayout } from '../payouts/wire.ts'
import { wireScreen } from '../screens/wire.ts'

/** Assumed: `/me` names the token's workspace in one of these ways. Its reply is not documented. */
export const wireWorkspaceId = z
  .object({ workspace: orNull(z.object({ id: remoteId })), workspace_id: orNull(remoteId) })
  .transform((me) => me.workspace?.id ?? me.workspace_id)
  .catch(null)

interface List {
  topic: Topic
  /** A row's id and a second field, because ids alone may be counted from 1 in every workspace. */
  wire: z.ZodType<string | null>
  /** The same text from the cached row, in the table named after the topic. */
  cached?: string
}

const LISTS: List[] = [
  {
    topic: 'campaigns',
    wire: wireCampaign.transform(({ id, name }) => `${id} ${name}`),
    cached: `id || ' ' || (doc ->> 'name')`,
  },
  {
    topic: 'creatives',
    wire: wireCreative.transform(({ id, name }) => `${id} ${name}`),
    cached: `id || ' ' || (doc ->> 'name')`,
  },
  {
    topic: 'screens',
    wire: wireScreen.transform(({ id, venueId }) => `${id} ${venueId}`),
    cached: `id || ' ' || venue_id`,
  },
  // A payout's id is its month, which every workspace has.
  {
    topic: 'payouts',
    wire: wirePayout.transform(
      ({ id, paidAt, amount }) => paidAt && `${id} ${paidAt} ${amount.amount}`,
    ),
    cached: `id || ' ' || (doc ->> 'paidAt') || ' ' || (doc ->> '$.amount.amount')`,
  },
  // The cached log is never emptied, so it may hold entries from a token that was replaced.
  { topic: 'audit', wire: wireEntry.transform(({ id, at }) => `${id} ${at}`) },
]

const firstPage = z.object({ data: z.array(z.unknown()) }).catch({ data: [] })

/** Reads `/me`, and the first page of each list that the token sees. */
export async function identify(
  verse: VerseClient,
  connection: Connection,
  signal: AbortSignal,
): Promise<Identity> {
  const id = readJson(await verse.send(connection, { path: '/me', signal }), wireWorkspaceId)
  const rows: Identity['rows'] = {}
  for (const { topic, wire } of LISTS) {
    const query = { limit: String(PAGE_SIZE) }
    const request = { path: `/${topic}`, query, accept: [403, 404], signal }
    const reply = await verse.send(connection, request)
    if (reply.status !== 200) continue
    rows[nameOf(topic)] = readJson(reply, firstPage).data.flatMap(
      (row) => wire.safeParse(row).data ?? [],
    )
  }
  return { id, rows }
}

const nameOf = (topic: Topic) => (topic === 'audit' ? 'audit entries' : topic)

/** Only lists that were read under the present token: an earlier one may have been another's. */
export function cachedRows(db: Database, { id, surfaces }: Account): Identity['rows'] {
  const rows: Identity['rows'] = {}
  for (const { topic, cached } of LISTS) {
    if (!cached || !surfaces.includes(topic) || !isPastFirstSync(db, id, topic)) continue
    const sql = `SELECT ${cached} text FROM ${topic} WHERE account_id = ? AND text NOT NULL`
    rows[topic] = db.all<{ text: string }>(sql, id).map(({ text }) => text)
  }
  return rows
}
