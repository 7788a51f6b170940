import type { Creative, creativeMethods } from '../../../../shared/contract/creatives.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import { selectDocs } from '../../../store/docs.ts'
import { matching } from '../../../store/select-page.ts'
import { createMirror } from '../../../sync/mirror.ts'
import type { Surface, VerseParts } from '../surface.ts'
import { type CreativeDoc, wireCreative } from './wire.ts'

const topic = 'creatives'
const root = '/creatives'

export function createCreatives(parts: VerseParts) {
  const { db, verse } = parts
  const mirror = createMirror<CreativeDoc>(parts, {
    table: 'creatives',
    topic,
    noun: 'creative',
    searchText: ({ name, id }) => `${name}\n${id}`,
  })

  const surface: Surface = {
    topic,
    root,
    everyMs: 10 * MINUTE,
    watchedEveryMs: 30 * SECOND,
    sync: (accountId, signal) =>
      mirror.sync(accountId, () => verse.pages(accountId, { path: root, signal }, wireCreative)),
  }

  const handlers: Handlers<typeof creativeMethods> = {
    'creatives.list': ({ accountId, status, search, offset, limit }) =>
      selectDocs<Creative>(db, {
        from: 'creatives',
        filters: [['account_id = ?', accountId], ['status = ?', status], ...matching(search)],
        orderBy: 'search, account_id, id',
        offset,
        limit,
      }),
  }

  return { surface, handlers }
}
