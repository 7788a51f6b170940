import type { ErrorCode } from '../../shared/errors.ts'

/** How often a service may break on one step before the job goes on without it. */
const MAX_STRIKES = 4

/**
 * What a step's error means.
 * - `wait`: the trouble is not this step's, so the account's work is held and nothing fails.
 * - `strike`: it may be this step's or everyone's. The work is held, but not for ever.
 * - `refused`: the service looked at it and changed nothing.
 * - `failed`: it is given up, and may or may not have taken effect.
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
    case 'contradicted':
    case 'not_found':
    case 'out_of_scope':
      return 'refused'
    default:
      return 'failed'
  }
}
