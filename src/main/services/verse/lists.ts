import { z } from 'zod'
import { hasCode, PlacardError } from '../../../shared/errors.ts'
import { formatCount } from '../../../shared/figures.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import { type Backoff, backoffMs } from '../../backoff.ts'
import { sleep } from '../../clock.ts'
import { createBlankFinder, describeBlanks } from '../../net/blank-fields.ts'
import type { HttpReply } from '../../net/http.ts'
import {
  type Continuation,
  continuationOf,
  createLoopCheck,
  isUsualPageSize,
  SMALLEST_PAGE,
} from '../../net/paging.ts'
import { readJson } from '../../net/reply.ts'
import { readRows } from '../../net/tolerant.ts'
import type { Parts } from '../../parts.ts'
import { createSnapshots } from '../../store/snapshots.ts'
import { stored } from '../../store/stored.ts'
import type { ListEnd, RemotePage } from '../../sync/mirror.ts'
import { createReadAhead } from '../../sync/read-ahead.ts'
import { CURSOR_PARAMETER, PAGE_SIZE } from './assumptions.ts'
import type { VerseRequest } from './client.ts'

/** How often one page waits out a 429 before the pages already read are given up. */
const MAX_PAGE_WAITS = 3

const OUTAGE: Backoff = { firstMs: 2 * SECOND, longestMs: MINUTE }

export interface ListRequest extends Pick<VerseRequest, 'path' | 'query' | 'signal' | 'lane'> {
  /** How many more times to try a page that VERSE failed to answer. */
  outageRetries?: number
}

export interface ListPage extends Continuation {
  rows: unknown[]
}

const listReply = z.looseObject({ data: z.array(z.unknown()) })
const storedLength = stored('list length', z.object({ rows: z.number() }))

export function readListPage(reply: HttpReply, query: VerseRequest['query'] = {}): ListPage {
  const { data: rows, ...body } = readJson(reply, listReply)
  const page = { body, headers: reply.headers, rows: rows.length, cursor: query[CURSOR_PARAMETER] }
  return { rows, ...continuationOf(page, CURSOR_PARAMETER) }
}

export const pagingProblem = (path: string) =>
  `VERSE’s list ${path} does not page as Placard expects (with “${CURSOR_PARAMETER}”), so only part of it was read.`

type Send = (accountId: string, request: VerseRequest) => Promise<HttpReply>

/** Returns the way to read every page of one of VERSE's lists, and to learn whether that was all. */
export function createListReader(parts: Pick<Parts, 'db' | 'clock' | 'checkTimes'>, send: Send) {
  const readAhead = createReadAhead()
  const longestPages = createSnapshots(parts, 'list-length', { shape: storedLength })

  /** On a busy token, a long list that began again at each 429 might never reach its end. */
  async function readPage(accountId: string, list: ListRequest, waits: number) {
    const { outageRetries = 0, lane = 'list', ...request } = list
    for (let left = waits, outages = 0; ;) {
      try {
        return readListPage(await send(accountId, { ...request, lane }), request.query)
      } catch (error) {
        const isOutage = hasCode(error, 'unreachable', 'timeout', 'service_error')
        if (isOutage && ++outages <= outageRetries) {
          await sleep(parts.clock, backoffMs(OUTAGE, outages), request.signal)
          continue
        }
        const isBrief =
          lane !== 'click' && hasCode(error, 'rate_limited') && (error.retryAfterMs ?? 0) <= MINUTE
        // The 429 has paused the budget, which holds the next try for as long as was asked.
        if (!isBrief || left-- === 0) throw error
      }
    }
  }

  /**
   * Judges a list's only page, which says nothing of any other. It is all of the list if the list
   * gives a cursor when asked for one row, or if it is of an odd size and a longer one came before.
   */
  async function judgeSilence(accountId: string, request: ListRequest, page: ListPage) {
    const rows = page.rows.length
    if (rows < SMALLEST_PAGE && !page.isFull) return 'whole'
    const ref = { accountId, id: request.path }
    const longest = longestPages.get(ref)?.rows ?? 0
    const looksFull = page.isFull || isUsualPageSize(rows)
    if (!looksFull && rows < longest) return 'whole'
    const oneRow = { ...request, query: { ...request.query, limit: '1' } }
    if ((await readPage(accountId, oneRow, MAX_PAGE_WAITS)).next) return 'whole'
    if (rows > longest) longestPages.put(ref, { rows })
    return looksFull ? 'cut' : 'unsure'
  }

  async function judgeEnd(accountId: string, request: ListRequest, last: ListPage, rows: number) {
    const sent = `VERSE sent ${formatCount(rows)} rows of ${request.path}`
    const cut = (gap: string) => ({ end: 'cut' as const, gap })
    if (last.total !== undefined && last.total > rows) {
      return cut(`${sent}, and says that there are ${formatCount(last.total)}.`)
    }
    if (last.unknownField) {
      return cut(`${sent}, and Placard cannot follow its “${last.unknownField}” to the rest.`)
    }
    const isStated = last.hasMore === false || last.total !== undefined || rows > last.rows.length
    const end: ListEnd = isStated ? 'whole' : await judgeSilence(accountId, request, last)
    if (end !== 'cut') return { end, gap: undefined }
    return cut(`${sent}, which looks like a full page, and no way to ask for more.`)
  }

  async function* follow(accountId: string, request: ListRequest) {
    const checkForLoop = createLoopCheck(pagingProblem(request.path))
    let position: Continuation['next']
    for (let count = 0; ;) {
      const query = { ...request.query, limit: String(PAGE_SIZE), ...position }
      const page = await readPage(accountId, { ...request, query }, position ? MAX_PAGE_WAITS : 0)
      const { rows } = page
      checkForLoop(rows)
      count += rows.length
      if (!page.hasMore) {
        yield { rows, ...(await judgeEnd(accountId, request, page, count)) }
        return
      }
      yield { rows, end: undefined, gap: undefined }
      position = page.next
      if (!position) throw new PlacardError('bad_reply', pagingProblem(request.path))
    }
  }

  /** The next pages are on their way while the caller stores this one. */
  return async function* <Doc>(
    accountId: string,
    request: ListRequest,
    row: z.ZodType<Doc>,
  ): AsyncGenerator<RemotePage<Doc>> {
    const finder = createBlankFinder(row)
    for await (const { rows, end, gap } of readAhead(follow(accountId, request))) {
      for (const each of rows) finder.see(each)
      const blanks = describeBlanks(`VERSE’s list ${request.path}`, finder.blanks())
      yield { ...readRows(rows, row), end, gaps: gap ? [gap, ...blanks] : blanks }
    }
  }
}
