import type { Topic } from '../../../shared/contract/topics.ts'
import type { Filter } from '../../store/select-page.ts'

/**
 * Keeps the rows of accounts whose token still sees the surface. The rest stay cached but are no
 * longer refreshed, so an alarm about one could never clear.
 */
export function inScope(surface: Topic): Filter {
  return [
    'account_id IN (SELECT a.id FROM accounts a, json_each(a.surfaces) s WHERE s.value = ?)',
    surface,
  ]
}
