import type { Ref } from '../../shared/contract/common.ts'
import type { ChangeService } from '../changes/changes.ts'
import type { AdPlatform } from '../edits/ad-platform.ts'
import type { Parts } from '../parts.ts'
import type { GuardLog } from './log.ts'

/** What every kind of guard is built from. */
export interface GuardParts extends Parts {
  platform: AdPlatform
  bulk: Pick<ChangeService, 'startEdits' | 'stop' | 'progress' | 'retryFailed' | 'isHeld' | 'rows'>
  guardLog: GuardLog
  /** The time at the guard's service. Every reply corrects it, so ask again after a read. */
  serviceNow: (guard: Pick<Ref, 'accountId'>) => number
}
