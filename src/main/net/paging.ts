import { z } from 'zod'
import { PlacardError } from '../../shared/errors.ts'

/** What a reply says about the rest of its list. */
export interface Continuation {
  /** The query that asks for the next page. */
  next: Record<string, string> | undefined
  /** Undefined where the reply does not say. */
  hasMore: boolean | undefined
  /** How many rows the whole list has. */
  total: number | undefined
  /** A field that looks like paging, and that Placard cannot follow. */
  unknownField: string | undefined
}

const NESTS = new Set(['meta', 'pagination', 'paging', 'pageinfo', 'links'])
const MORE = new Set(['hasmore', 'more', 'hasnext', 'hasnextpage'])
const NEXT = new Set(['nextcursor', 'next', 'nexturl', 'nextpagetoken', 'nexttoken', 'endcursor'])
const TOTAL = new Set(['total', 'totalcount', 'totalitems'])
const COUNT = new Set(['count'])
const LIKE_PAGING = /next|more|cursor|token|after|continu|resume|marker|truncated/
const LOOKS_BACK = /prev|before|start|^cursor$/

const fields = z.record(z.string(), z.unknown()).catch({})
const plain = (name: string) => name.toLowerCase().replaceAll(/[^a-z]/g, '')

/** Only a link's query is taken, so that no reply can send a request, or its token, elsewhere. */
function queryOf(next: string, cursorParameter: string): Record<string, string> {
  const isLink = /^(https?:\/\/|\/)[^?]*\?/.test(next)
  if (!isLink) return { [cursorParameter]: next }
  return Object.fromEntries(new URLSearchParams(next.slice(next.indexOf('?'))))
}

/** Reads the usual ways of paging: beside the rows, in an object there, or in a `Link` header. */
export function continuationOf(
  { body, headers, rows }: { body: unknown; headers: Headers; rows: number },
  cursorParameter: string,
): Continuation {
  const marks = Object.entries(fields.parse(body)).flatMap(([name, value]) =>
    NESTS.has(plain(name)) ? Object.entries(fields.parse(value)) : [[name, value] as const],
  )
  const given = (names: Set<string>) =>
    marks.filter(([name]) => names.has(plain(name))).map(([, value]) => value)
  const link = /<([^>]+)>\s*;\s*rel="?next"?/.exec(headers.get('link') ?? '')?.[1]
  const cursors = [...given(NEXT), ...(link ? [link] : [])]
  const cursor = cursors.find((each) => each && typeof each !== 'object')
  const stated = given(MORE).find((each) => typeof each === 'boolean')
  const hasMore = stated ?? (cursors.length > 0 ? cursors.some(Boolean) : undefined)
  const numbers = (names: Set<string>) => given(names).map(Number).filter(Boolean)
  // A `count` no larger than the page may be that of the page, and so says nothing.
  const totals = [...numbers(TOTAL), ...numbers(COUNT).filter((count) => count > rows)]
  const unknown = marks.find(
    ([name, value]) => value && LIKE_PAGING.test(plain(name)) && !LOOKS_BACK.test(plain(name)),
  )
  const canFollow = hasMore && (typeof cursor === 'string' || typeof cursor === 'number')
  return {
    next: canFollow ? queryOf(String(cursor), cursorParameter) : undefined,
    hasMore,
    total: totals.length > 0 ? Math.max(...totals) : undefined,
    unknownField: hasMore === undefined ? unknown?.[0].slice(0, 40) : undefined,
  }
}

/** No page is taken to be smaller, so a shorter list is whole even if it does not say so. */
export const SMALLEST_PAGE = 10

/** Whether a service might well end its pages at this many rows. */
export const isUsualPageSize = (rows: number) =>
  [10, 15, 20, 25, 30, 32, 40, 64].includes(rows) || (rows > 0 && rows % 50 === 0)

/** Beyond this a list is taken to be endless. */
const MOST_PAGES = 20_000
const MOST_EMPTY_PAGES = 10

const identity = (row: unknown) => {
  const { id, bucket, campaign_id: campaignId } = fields.parse(row)
  return id ?? bucket ?? campaignId ?? row
}

/** What tells one page from another. A cursor cannot: a service may make a new one each time. */
export const pageKey = (rows: unknown[]) =>
  JSON.stringify([rows.length, identity(rows[0]), identity(rows.at(-1))])

/** Returns a check for each page of one list in turn, which throws when the list goes in circles. */
export function createLoopCheck(message: string) {
  const seen = new Set<string>()
  let emptyPages = 0
  return (rows: unknown[]) => {
    const key = pageKey(rows)
    const isStuck = rows.length === 0 ? ++emptyPages > MOST_EMPTY_PAGES : seen.has(key)
    if (isStuck || seen.size >= MOST_PAGES) throw new PlacardError('bad_reply', message)
    seen.add(key)
  }
}
