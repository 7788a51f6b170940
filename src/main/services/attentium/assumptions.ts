import { HOUR, MINUTE, SECOND } from '../../../shared/time.ts'

// What Attentium does not document, or documents wrongly. Each is listed in docs/services.md.

/** The id that its source declares. The one in production is unknown, so it is a setting. */
export const DECLARED_ESCROW_PROGRAM = 'EZPqKzvizknKZmkYC69NgiBeCs1uDVfET1MQpC7tQvin'

/** Counted from block time. After it a payment buys nothing, and an order's keys are gone. */
export const VERIFY_WINDOW_MS = 120 * SECOND

/** An order expires after a day. A late answer or a moderator's review can follow that. */
export const ORDER_CHANGES_FOR_MS = 48 * HOUR

/**
 * A place that is not answered in five minutes is reopened by a sweep that runs each minute, and a
 * quality check takes ten seconds at most. An order that is unchanged for this long has neither left.
 */
export const LAST_ANSWER_WITHIN_MS = 10 * MINUTE

/** An RPC whose newest block is older than this cannot say what is left in an escrow. */
export const OLDEST_BLOCK_MS = MINUTE

/** It publishes no limit. This one is Placard's own restraint. */
export const REQUESTS_A_SECOND = 20

/** How an invoice from a server on devnet names its token. */
export const DEVNET_INVOICE_TOKEN = 'SOL_OR_USDC'
