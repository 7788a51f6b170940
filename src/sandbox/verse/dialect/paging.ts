import { randomUUID } from 'node:crypto'
import { type Fields, type Outgoing, without } from '../../common/rewrite.ts'
import type { VerseChoices } from './traits.ts'

const DEFAULT_PAGE = 20

/** The lists for which VERSE's page promises a cursor. */
const DOCUMENTED_CURSOR = /^\/v1\/(campaigns|reporting\/.*)$/

export function rewritePageQuery({ searchParams }: URL, choices: VerseChoices): void {
  const limit = Number(searchParams.get('limit') ?? DEFAULT_PAGE)
  if (limit > Number(choices.largestPage)) searchParams.set('limit', choices.largestPage)
  if (choices.cursor !== 'followed') searchParams.delete('cursor')
}

/** Says that there is a next page, or fails to, in the dialect's way. `total` counts every row. */
export async function rewritePage(
  page: Fields,
  { url, headers }: Outgoing,
  choices: VerseChoices,
  total: () => Promise<number>,
): Promise<Fields> {
  let next = typeof page.next_cursor === 'string' ? page.next_cursor : null
  if (next && choices.cursor === 'ignored-and-fresh') next = randomUUID()
  const rows = without(page, 'has_more', 'next_cursor')
  switch (DOCUMENTED_CURSOR.test(url.pathname) ? 'cursor' : choices.paging) {
    case 'cursor':
      return { ...page, ...(next && { next_cursor: next }) }
    case 'cut':
      return rows
    case 'nested':
      return { ...rows, pagination: { has_more: next !== null, next_cursor: next } }
    case 'camel-case':
      return { ...rows, hasMore: next !== null, nextCursor: next }
    case 'total':
      return { ...rows, total: await total() }
    case 'unheard-of':
      return { ...rows, resume_from: next }
    case 'link-header':
      break
  }
  if (next) {
    const link = new URL(url)
    link.searchParams.set('cursor', next)
    headers.set('Link', `<${link.href}>; rel="next"`)
  }
  return rows
}
