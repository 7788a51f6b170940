import { HOUR, SECOND } from '../../../shared/time.ts'

// What Attentium does not document, or documents wrongly. Each is listed in docs/services.md.

/** The id that its source declares. The one in production is unknown, so it is a setting. */
export const DECLARED_ESCROW_PROGRAM = 'EZPqKzvizknKZmkYC69NgiBeCs1uDVfET1MQpC7tQvin'

/** Counted from block time. After it a payment buys nothing, and an order's keys are gone. */
export const VERIFY_WINDOW_MS = 120 * SECOND

/** An order expires after a day. A late answer or a moderator's review can follow that. */
export const ORDER_CHANGES_FOR_MS = 48 * HOUR

/** It publishes no limit. This one is Placard's own restraint. */
export const REQUESTS_A_SECOND = 20

/** How an invoice from a server on devnet names its token. */
export const DEVNET_INVOICE_TOKEN = 'SOL_OR_USDC'
