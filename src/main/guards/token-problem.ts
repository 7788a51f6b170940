import type { Account } from '../../shared/contract/accounts.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import { readOnlyProblem } from '../accounts/writable.ts'

/** What about an account's token keeps a guard from acting, if anything does. */
export function tokenProblem(account: Account, needs: Topic[]): string | null {
  const { label, readOnly, surfaces } = account
  if (readOnly) return readOnlyProblem(account)
  const lost = needs.find((topic) => !surfaces.includes(topic))
  return lost ? `The token of “${label}” cannot see ${lost}. Re-key it with one that can.` : null
}
