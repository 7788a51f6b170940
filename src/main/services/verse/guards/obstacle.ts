import type { Account } from '../../../../shared/contract/accounts.ts'
import type { Topic } from '../../../../shared/contract/topics.ts'

/** What about an account's token keeps a guard from acting, if anything does. */
export function tokenObstacle(account: Account, needs: Topic[]): string | null {
  const { label, readOnly, surfaces } = account
  if (readOnly) return `“${label}” has a read-only token. Re-key it with one that can write.`
  const lost = needs.find((topic) => !surfaces.includes(topic))
  return lost ? `The token of “${label}” cannot see ${lost}. Re-key it with one that can.` : null
}
