import { quantity, word } from '../evm/encoding.ts'

export const TAMPERINGS = [
  'payee',
  'amount',
  'token',
  'chain',
  'approve',
  'value',
  'trailing',
  'truncated',
] as const
export type Tampering = (typeof TAMPERINGS)[number]

const TRANSFER = '0xa9059cbb'
const APPROVE = '0x095ea7b3'
const STRANGER = '0x000000000000000000000000000000000000dEaD'

interface Terms {
  chainId: number
  token: string
  payee: string
  units: bigint
}

/** The unsigned transfer of a quote: honest, or wrong in exactly one way. */
export function quoteTransaction({ chainId, token, payee, units }: Terms, tampering?: Tampering) {
  const honest = { to: token, data: TRANSFER + word(payee) + word(units), value: '0x0', chainId }
  const changes: Record<Tampering, Partial<typeof honest>> = {
    payee: { data: TRANSFER + word(STRANGER) + word(units) },
    amount: { data: TRANSFER + word(payee) + word(units * 10n) },
    token: { to: STRANGER },
    chain: { chainId: chainId === 1 ? 137 : 1 },
    approve: { data: APPROVE + word(payee) + word(units) },
    value: { value: quantity(10n ** 18n) },
    trailing: { data: `${honest.data}deadbeef` },
    truncated: { data: honest.data.slice(0, -2) },
  }
  return { ...honest, ...(tampering && changes[tampering]) }
}
