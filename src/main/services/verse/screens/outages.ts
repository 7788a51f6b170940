import type { AttentionItem } from '../../../../shared/contract/app.ts'
import type { Notice } from '../../../../shared/contract/events.ts'
import type { Screen } from '../../../../shared/contract/screens.ts'
import { pathTo } from '../../../../shared/paths.ts'
import { plural } from '../../../../shared/plural.ts'
import { storedScreen } from '../../../edits/docs.ts'
import type { Database } from '../../../store/database.ts'
import { readDocs } from '../../../store/docs.ts'
import { whereOf } from '../../../store/select-page.ts'
import { venueName } from '../../../venues/names.ts'
import { inScope } from '../scope.ts'

const VENUES_NAMED = 3

/** One notice for any number of screens that are down together. It opens the narrowest view. */
function outageNotice(
  screens: Pick<Screen, 'accountId' | 'id' | 'label' | 'venueId' | 'venueName'>[],
): Notice | null {
  const [first] = screens
  if (!first) return null
  if (screens.length === 1) {
    return {
      title: `${first.label} is offline`,
      body: `At ${first.venueName}.`,
      path: pathTo('screens', first),
    }
  }
  const venues = [...new Set(screens.map((screen) => screen.venueName))]
  const others = venues.length - VENUES_NAMED
  const named = [
    ...venues.slice(0, VENUES_NAMED),
    ...(others > 0 ? [plural(others, 'other venue')] : []),
  ]
  return {
    title: `${plural(screens.length, 'screen')} are offline`,
    body: `At ${named.join('; ')}.`,
    path: '/screens/offline',
  }
}

export function outageAttention(db: Database): AttentionItem[] {
  const where = whereOf([['status = ?', 'offline'], inScope('screens')])
  const down = db.all<{ account_id: string; doc: string }>(
    `SELECT account_id, doc FROM screens ${where.sql} ORDER BY last_seen_at DESC`,
    ...where.values,
  )
  const notice = outageNotice(
    readDocs(db, storedScreen, down).map((row) => ({
      ...row,
      venueName: venueName(db, { accountId: row.accountId, id: row.venueId }),
    })),
  )
  if (!notice) return []
  return [
    {
      id: 'screens:offline',
      severity: 'problem',
      title: notice.title,
      detail: notice.body,
      path: notice.path,
    },
  ]
}
