import type { Account } from '../../shared/contract/accounts.ts'
import { PlacardError } from '../../shared/errors.ts'

export function requireWritable({ label, readOnly }: Account): void {
  if (!readOnly) return
  const message = `“${label}” has a read-only token. Re-key it with one that can write.`
  throw new PlacardError('read_only', message)
}
