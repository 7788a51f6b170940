/** As many characters at each end as a glance takes in, and as a forger can cheaply match. */
const GLANCE = 3
const SLIPS = 2

const digits = (address: string) => address.replace(/^0x/, '').toLowerCase()

export const shortAddress = (address: string) => `${address.slice(0, 6)}…${address.slice(-4)}`

/** A familiar address that `address` is not, and could be taken for. */
export function findLookAlike(address: string, familiar: string[]): string | null {
  if (familiar.includes(address)) return null
  const own = digits(address)
  return familiar.find((other) => resembles(own, digits(other))) ?? null
}

function resembles(a: string, b: string): boolean {
  if (a.startsWith(b.slice(0, GLANCE)) && a.endsWith(b.slice(-GLANCE))) return true
  const slips = Array.from(a).filter((character, index) => character !== b[index]).length
  return a.length === b.length && slips <= SLIPS
}
