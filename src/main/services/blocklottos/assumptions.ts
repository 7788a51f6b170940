import { DAY, HOUR, MINUTE } from '../../../shared/time.ts'

// What Block Lottos does not document. Each is listed in docs/services.md.

/** The documented `/sizes` reply has no `submit_fee`; recorded ones say 1. */
export const USUAL_SUBMIT_FEE = '1'

/** Its times have no zone, so a quote's hour is counted from when the quote arrived. */
export const QUOTE_LIFE_MS = HOUR

/** Time kept in hand for the transfer to be mined, and then for the service to be told. */
export const APPROVAL_MARGIN_MS = 10 * MINUTE
export const SENDING_MARGIN_MS = 3 * MINUTE

/** Lottery draws are on Saturdays at 15:00 UTC. */
export const DRAW_INTERVAL_MS = 7 * DAY
export const DRAW_TIME_OF_DAY_MS = 15 * HOUR

/** Sales end an unpublished time before a draw. Placard stops this long before, at the latest. */
export const SALES_CUTOFF_MS = HOUR
