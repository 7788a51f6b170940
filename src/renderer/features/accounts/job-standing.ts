import type { SyncState } from '../../../shared/contract/accounts.ts'
import { plural } from '../../../shared/plural.ts'
import type { Tone } from '../../components/Status.tsx'

export function standing({
  error,
  running,
  syncedAt,
  skippedCount,
  gaps,
}: SyncState): [Tone, string] {
  if (error?.code === 'vault_locked') return ['quiet', 'Vault locked']
  if (error?.code === 'token_refused') return ['bad', 'Token refused']
  if (error) return ['warning', 'Retrying']
  if (running) return ['busy', 'Syncing']
  if (skippedCount > 0) return ['warning', `${plural(skippedCount, 'row')} skipped`]
  if (gaps.length > 0) return ['warning', 'Incomplete']
  return syncedAt ? ['good', 'Up to date'] : ['quiet', 'Waiting']
}
