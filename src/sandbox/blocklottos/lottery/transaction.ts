import { quantity, word } from '../../evm/encoding.ts'
import { LOTTERY } from '../../evm/lottery/address.ts'

export const PRICE_POL = 10
const PRICE_WEI = BigInt(PRICE_POL) * 10n ** 18n
/** `buyTicket(uint8[6])` */
const BUY_TICKET = '0xbdd42f2d'
const RETIRED = '0x6a41d59260c95c56c704b60defe351bea14f0225'
const STRANGER = '0x000000000000000000000000000000000badc0de'

export const TICKET_TAMPERINGS = [
  'contract',
  'retired',
  'price',
  'price-and-words',
  'numbers',
  'chain',
  'function',
  'trailing',
  'truncated',
] as const
export type TicketTampering = (typeof TICKET_TAMPERINGS)[number]

/** The reply of `build-ticket-tx`, for numbers in ascending order. */
export function ticketQuote(numbers: number[], tampering?: TicketTampering) {
  const when = <T>(kind: TicketTampering, altered: T, honest: T) =>
    tampering === kind ? altered : honest
  const others = numbers.join() === '1,2,3,4,5,6' ? [1, 2, 3, 4, 5, 7] : [1, 2, 3, 4, 5, 6]
  const words = when('numbers', others, numbers).map(word)
  const contract = when('retired', RETIRED, LOTTERY)
  const times = when('price-and-words', 2, 1)
  return {
    status: 'ok',
    numbers_sorted: numbers,
    ticket_price_pol: PRICE_POL * times,
    ticket_price_wei: String(PRICE_WEI * BigInt(times)),
    contract,
    chain_id: 137,
    transaction: {
      to: when('contract', STRANGER, contract),
      data: [
        when('function', '0x095ea7b3', BUY_TICKET),
        ...when('truncated', words.slice(0, -1), words),
        when('trailing', '00', ''),
      ].join(''),
      value: quantity(PRICE_WEI * BigInt(times) + when('price', 1n, 0n)),
      gas: '0x30D40',
      chainId: when('chain', '0x2105', '0x89'),
    },
  }
}
