import type { ErrorCode } from '../../../../shared/errors.ts'

/** How often VERSE may break on one item before the job goes on without it. */
const MAX_STRIKES = 4

/**
 * - `wait`: the trouble is not this item's, so the account's work is held and nothing fails.
 * - `strike`: it may be this item's or everyone's. The work is held, but not for ever.
 * - `refused`: VERSE looked at it and changed nothing.
 * - `failed`: it is given up, and may or may not have been made.
 */
export function verdictOn(code: ErrorCode, strikes: number) {
  switch (code) {
    case 'unreachable':
    case 'timeout':
    case 'bad_reply':
    case 'rate_limited':
    case 'vault_locked':
    case 'token_refused':
    case 'disk_error':
      return 'wait'
    case 'service_error':
      return strikes + 1 < MAX_STRIKES ? 'strike' : 'failed'
    case 'service_rejected':
    case 'not_found':
    case 'out_of_scope':
      return 'refused'
    default:
      return 'failed'
  }
}
