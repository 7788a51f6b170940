import { hasCode } from '../../../../shared/errors.ts'
import { toInstant } from '../../../../shared/time.ts'
import { AUDIT_FILTERS } from '../assumptions.ts'
import { type EntryDoc, wireEntry } from '../audit/wire.ts'
import type { VerseParts } from '../surface.ts'

interface Question {
  entityType: 'campaign' | 'screen'
  field: string
  since: number
}

/**
 * Asks VERSE's audit log who changed a field, which is the only way to learn of what happened
 * between two polls. Null where the token may not read the log.
 */
export async function changesSince(
  { verse }: VerseParts,
  accountId: string,
  { entityType, field, since }: Question,
): Promise<EntryDoc[] | null> {
  const query = { [AUDIT_FILTERS.entityType]: entityType, [AUDIT_FILTERS.from]: toInstant(since) }
  const isAnswer = (entry: EntryDoc) =>
    entry.entityType === entityType &&
    Date.parse(entry.at) >= since &&
    entry.changes.some((change) => change.field === field)
  const found: EntryDoc[] = []
  try {
    for await (const { docs } of verse.pages(
      accountId,
      { path: '/audit', query, lane: 'watch' },
      wireEntry,
    ))
      found.push(...docs.filter(isAnswer))
  } catch (error) {
    if (hasCode(error, 'out_of_scope', 'not_found')) return null
    throw error
  }
  return found
}
