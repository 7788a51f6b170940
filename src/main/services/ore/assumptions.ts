// What ORE's page does not document. Each is listed in docs/services.md.

export const ORIGIN = 'https://api.oredata.supply'

/** The documented host redirects to the new one, and Placard follows no redirect. */
export const currentOrigin = (baseUrl: string) =>
  baseUrl === 'https://ore-api.gmore.fun' ? ORIGIN : baseUrl

/** For a countdown until a reply has given `slotDurationMs`. */
export const USUAL_SLOT_MS = 250

/** Before the first bid the end slot is the largest u64. No real round lasts a day. */
export const MOST_SLOTS_LEFT = 216_000n
