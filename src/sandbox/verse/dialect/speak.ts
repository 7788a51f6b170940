import type { Dialect } from '../../common/dialect.ts'
import { inDialect, isFields, rowsOf } from '../../common/rewrite.ts'
import type { StandIn } from '../../common/stand-in.ts'
import { rewritePage, rewritePageQuery } from './paging.ts'
import { rewriteError, rewriteFields, rewriteReadQuery } from './reads.ts'
import type { VERSE_TRAITS } from './traits.ts'
import { speakWrites } from './writes.ts'

type Routes = StandIn['fetch']

/** Counts a list's rows by reading it whole in the usual dialect. */
async function countRows(routes: Routes, list: URL, headers: Headers): Promise<number> {
  const url = new URL(list)
  url.searchParams.set('limit', '100')
  url.searchParams.delete('cursor')
  for (let count = 0; ;) {
    const page: unknown = await (await routes(new Request(url, { headers }))).json()
    if (!isFields(page)) return count
    count += rowsOf(page.data).length
    if (typeof page.next_cursor !== 'string') return count
    url.searchParams.set('cursor', page.next_cursor)
  }
}

/** VERSE's routes, with their queries and replies as the dialect has them. */
export function speakVerse(dialect: Dialect<typeof VERSE_TRAITS>, usual: Routes): Routes {
  const { choices } = dialect
  const routes = speakWrites(choices, usual)
  return (request, env) =>
    inDialect(dialect, routes, {
      query(url) {
        rewritePageQuery(url, choices)
        rewriteReadQuery(url, choices)
      },
      async reply(body, outgoing) {
        if (outgoing.status >= 400) return rewriteError(body, outgoing, choices)
        const total = () => countRows(routes, outgoing.url, request.headers)
        const isPage = Array.isArray(body.data)
        const paged = isPage ? await rewritePage(body, outgoing, choices, total) : body
        return rewriteFields(paged, outgoing, choices)
      },
    })(request, env)
}
