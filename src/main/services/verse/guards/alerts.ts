import { MINUTE } from '../../../../shared/time.ts'
import type { Rule } from '../../../alerts/conditions.ts'
import type { GuardLog } from './log.ts'
import type { Guard } from './store.ts'

/** A guard tries again each minute, so one failed check is not news. */
const PATIENCE_MS = 5 * MINUTE

export function failureRule(log: Pick<GuardLog, 'lastProblemAt'>, working: () => Guard[]): Rule {
  return {
    kind: 'guard_failed',
    reads: ['guards'],
    find: ({ now, standing }) =>
      working().flatMap((guard) => {
        const { accountId, id, name, trouble } = guard
        if (trouble === null) return []
        const stands = standing(accountId, id) !== undefined
        if (!stands && now - (log.lastProblemAt(guard) ?? 0) < PATIENCE_MS) return []
        const title = `The guard on ${name} cannot act`
        return { accountId, subject: id, title, body: trouble, path: '/guards' }
      }),
  }
}
