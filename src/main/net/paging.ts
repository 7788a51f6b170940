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
  /** Whether the page has as many rows as the reply says that a page holds. */
  isFull: boolean
}

interface Page {
  body: unknown
  headers: Headers
  rows: number
  /** The cursor that asked for it. */
  cursor?: string | undefined
}

const NESTS = new Set(['meta', 'pagination', 'paging', 'pageinfo', 'links'])
const MORE = new Set(['hasmore', 'more', 'hasnext', 'hasnextpage'])
const NEXT = new Set(['nextcursor', 'next', 'nexturl', 'nextpagetoken', 'nexttoken', 'endcursor'])
const TOTAL = new Set(['total', 'totalcount', 'totalitems'])
const COUNT = new Set(['count'])
const CURSOR = new Set(['cursor'])
const PAGE = new Set(['page', 'currentpage'])
const PAGES = new Set(['pages', 'totalpages', 'lastpage', 'pagecount'])
const PAGE_SIZE = new Set(['limit', 'perpage', 'pagesize'])
const FLAGS = new Map([
  ['true', true],
  ['false', false],
])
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

/** The fields that may speak of paging: beside the rows, in an object there, or as `X-` headers. */
function marksOf({ body, headers }: Page) {
  const inBody = Object.entries(fields.parse(body)).flatMap(([name, value]) =>
    NESTS.has(plain(name)) ? Object.entries(fields.parse(value)) : [[name, value] as const],
  )
  const inHeaders = [...headers].flatMap(([name, value]) =>
    name.startsWith('x-') ? [[name.slice(2), FLAGS.get(value) ?? value] as const] : [],
  )
  const given = (names: Set<string>) =>
    [...inBody, ...inHeaders].filter(([name]) => names.has(plain(name))).map(([, value]) => value)
  const numbers = (names: Set<string>) => given(names).map(Number).filter(Boolean)
  return { inBody, given, numbers }
}

/** Reads the usual ways of paging: a cursor, a link, or numbered pages. */
export function continuationOf(page: Page, cursorParameter: string): Continuation {
  const { headers, rows } = page
  const { inBody, given, numbers } = marksOf(page)
  const link = /<([^>]+)>\s*;\s*rel="?next"?/.exec(headers.get('link') ?? '')?.[1]
  const named = [...given(NEXT), ...(link ? [link] : [])]
  // A bare `cursor` leads on, unless it only repeats the request's.
  const bare = given(CURSOR).filter(
    (each) => each && each !== page.cursor && each !== Number(page.cursor),
  )
  const cursors = named.length > 0 ? named : bare
  const cursor = cursors.find((each) => each && typeof each !== 'object')
  const [pages] = numbers(PAGES)
  const current = given(PAGE).find((each) => typeof each === 'number')
  const hasMore =
    given(MORE).find((each) => typeof each === 'boolean') ??
    (cursors.length > 0 ? cursors.some(Boolean) : undefined) ??
    (pages === undefined ? undefined : (current ?? 1) < pages)
  // A `count` no larger than the page may be that of the page, and so says nothing.
  const totals = [...numbers(TOTAL), ...numbers(COUNT).filter((count) => count > rows)]
  const unknown = inBody.find(
    ([name, value]) => value && LIKE_PAGING.test(plain(name)) && !LOOKS_BACK.test(plain(name)),
  )

  function nextQuery() {
    if (typeof cursor === 'string' || typeof cursor === 'number')
      return queryOf(String(cursor), cursorParameter)
    return current === undefined ? undefined : { page: String(current + 1) }
  }

  return {
    next: hasMore ? nextQuery() : undefined,
    hasMore,
    total: totals.length > 0 ? Math.max(...totals) : undefined,
    unknownField: hasMore === undefined ? unknown?.[0].slice(0, 40) : undefined,
    isFull: numbers(PAGE_SIZE).includes(rows),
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
