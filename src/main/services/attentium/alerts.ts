import { acceptedOf } from '../../../shared/human-checks.ts'
import { pathTo } from '../../../shared/paths.ts'
import { plural } from '../../../shared/plural.ts'
import type { NewAlert } from '../../alerts/inbox.ts'
import { type Check, isRunning } from './progress.ts'

const ENDINGS: Record<string, string> = {
  expired: 'A human check ran out of time',
  rejected_tos: 'Attentium rejected a human check',
}

export function finishedAlert(accountId: string, before: Check, check: Check): NewAlert | null {
  if (!isRunning(before) || isRunning(check)) return null
  const { id, status, question, quantity } = check
  return {
    kind: 'human_check_finished',
    accountId,
    subject: id,
    title: ENDINGS[status] ?? 'A human check has finished',
    body: `${acceptedOf(check)} of ${plural(quantity, 'answer')} to “${question}”`,
    mention: question,
    path: pathTo('human-checks', { accountId, id }),
  }
}
