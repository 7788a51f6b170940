import type { z } from 'zod'
import type { Topic } from '../../../../shared/contract/topics.ts'
import type { Sight } from '../../../connection-check/probe.ts'
import {
  broken,
  HELD,
  heldIf,
  judge,
  judgeAll,
  judgeRows,
  notSeen,
  type Verdict,
} from '../../../connection-check/verdicts.ts'
import { pageKey } from '../../../net/paging.ts'
import { wireClient, wireInvoice } from '../agency/wire.ts'
import { CURSOR_PARAMETER, PAGE_SIZE } from '../assumptions.ts'
import { wireEntry } from '../audit/wire.ts'
import { wireCampaign } from '../campaigns/wire.ts'
import { wireCreative } from '../creatives/wire.ts'
import { type ListPage, readListPage } from '../lists.ts'
import { wirePayout } from '../payouts/wire.ts'
import { wirePlaylist } from '../playlists/wire.ts'
import { wireScreen } from '../screens/wire.ts'
import type { VerseProbe } from './probe.ts'

/** The one size of page that VERSE's own example asks for. */
const SAMPLE = 20
const TOO_SHORT = notSeen('No list is long enough.')

export const LISTS: { topic: Topic; path: string; row: z.ZodType }[] = [
  { topic: 'campaigns', path: '/campaigns', row: wireCampaign },
  { topic: 'creatives', path: '/creatives', row: wireCreative },
  { topic: 'screens', path: '/screens', row: wireScreen },
  { topic: 'playlists', path: '/playlists', row: wirePlaylist },
  { topic: 'payouts', path: '/payouts', row: wirePayout },
  { topic: 'invoices', path: '/invoices', row: wireInvoice },
  { topic: 'clients', path: '/agency/clients', row: wireClient },
  { topic: 'audit', path: '/audit', row: wireEntry },
]

/** The first page of each list that the token sees, by path. */
export type Samples = Map<string, Sight<ListPage>>

const page = (
  { get }: VerseProbe,
  path: string,
  limit: number,
  position?: Record<string, string>,
) =>
  get(
    `${path}?limit=${limit}${position ? `&${CURSOR_PARAMETER}=…` : ''}`,
    { path, query: { limit: String(limit), ...position } },
    readListPage,
  )

/** A list that says nothing of more is asked for one row, which leaves it something to say. */
async function judgeEnding(verse: VerseProbe, path: string, first: ListPage): Promise<Verdict> {
  const cannotFollow = `${path} gives no cursor that Placard can follow.`
  if (first.hasMore !== undefined) return heldIf(!first.hasMore || !!first.next, cannotFollow)
  if (first.rows.length < 2) return TOO_SHORT
  return judge(await page(verse, path, 1), ({ next }) => heldIf(!!next, cannotFollow))
}

async function judgePaging(verse: VerseProbe, pages: { path: string; first: ListPage }[]) {
  const longest = pages.toSorted((a, b) => b.first.rows.length - a.first.rows.length)
  const { path, first } = longest.find((each) => each.first.next) ?? longest[0] ?? {}
  if (!path || !first || first.rows.length < 2) return { cursor: TOO_SHORT, size: TOO_SHORT }

  const start = first.next ? first : (await page(verse, path, 1)).value
  const cursor = start?.next
    ? judge(await page(verse, path, SAMPLE, start.next), ({ rows }) =>
        heldIf(
          pageKey(rows.slice(0, 1)) !== pageKey(start.rows.slice(0, 1)),
          'The first page came again.',
        ),
      )
    : notSeen('No list gave a cursor.')
  if (!first.hasMore) return { cursor, size: TOO_SHORT }
  const size = judge(await page(verse, path, PAGE_SIZE), ({ rows, hasMore }) => {
    if (rows.length >= PAGE_SIZE) return HELD
    return hasMore ? broken('Pages are smaller, so a sync takes more requests.') : TOO_SHORT
  })
  return { cursor, size }
}

export async function probeLists(verse: VerseProbe, surfaces: Topic[]): Promise<Samples> {
  const { note } = verse
  const lists = await Promise.all(
    LISTS.filter(({ topic }) => surfaces.includes(topic)).map(async ({ path, row }) => ({
      path,
      row,
      sight: await page(verse, path, SAMPLE),
    })),
  )
  for (const { path, row, sight } of lists) {
    note(
      `The rows of ${path} have the fields that Placard reads.`,
      judge(sight, ({ rows }) => judgeRows(rows, row)),
    )
  }
  const pages = lists.flatMap(({ path, sight }) =>
    sight.value ? { path, first: sight.value } : [],
  )
  const endings = await Promise.all(pages.map(({ path, first }) => judgeEnding(verse, path, first)))
  const { cursor, size } = await judgePaging(verse, pages)
  note('A list gives a cursor when it has more.', judgeAll(endings))
  note(`“${CURSOR_PARAMETER}” asks for the next page.`, cursor)
  note(`A page may hold ${PAGE_SIZE} rows.`, size)
  return new Map(lists.map(({ path, sight }) => [path, sight]))
}
