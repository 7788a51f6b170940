import type { Account } from '../../../../shared/contract/accounts.ts'
import type { Draw } from '../../../../shared/contract/lottery.ts'
import { type Money, toMoney, toUnits } from '../../../../shared/money.ts'
import { DAY, MINUTE, toDay } from '../../../../shared/time.ts'
import { keyOfWallet } from '../../../payments/books/entries.ts'
import type { Payments } from '../../../payments/payments.ts'
import type { Parts } from '../parts.ts'
import type { LotteryStore } from './store.ts'
import type { Owed } from './wire.ts'

/** The least that the vendor's OpenAPI file promises for a draw that is won. */
const LEAST_PAYOUT = toUnits('100')
/** After this, a prize that is no longer outstanding may have lapsed and not been paid. */
const CLAIM_MS = 90 * DAY
/** The service caches its replies, so one from just after a draw may not know of the draw. */
const SETTLING_MS = 5 * MINUTE

/** What Block Lottos' own figures come to for this many of a draw's winning tickets. */
function statedPrize({ jackpot, winners }: Draw, tickets: number): Money | null {
  if (jackpot?.currency !== 'POL' || !winners) return null
  const payout = toUnits(jackpot.amount) > LEAST_PAYOUT ? toUnits(jackpot.amount) : LEAST_PAYOUT
  return toMoney((payout * BigInt(Math.min(tickets, winners))) / BigInt(winners), 'POL')
}

/**
 * Enters the prizes that a wallet has been sent. `owed` is what Block Lottos has just said is still
 * outstanding. A prize is what the draw's block added to the wallet, where a node can say.
 */
export async function bookPrizes(
  { ledger, serviceTime }: Parts,
  { payments, store, account }: { payments: Payments; store: LotteryStore; account: Account },
  { wallet, owed }: { wallet: string; owed: Owed | null },
) {
  const { id: accountId, baseUrl } = account
  for (const [index, { draw, tickets, listedAs }] of store.wins({ accountId, wallet }).entries()) {
    const key = `${keyOfWallet('polygon', wallet)}prize ${baseUrl} ${draw.number} `
    const [onChain, asStated] = [`${key}received`, `${key}stated`]
    const age = serviceTime.now(baseUrl) - Date.parse(draw.at ?? '')
    if (ledger.totalsUnder(onChain).length > 0 || age > CLAIM_MS) continue
    const entry = {
      category: 'lottery_prize',
      day: draw.at?.slice(0, 10) ?? toDay(serviceTime.now(baseUrl)),
      accountId,
      description: `Lottery prize, draw ${draw.number}`,
      path: '/lottery',
    } as const

    const hash = draw.txHash
    const received = hash && (await payments.receivedIn('polygon', wallet, hash))
    const stated = statedPrize(draw, tickets)
    if (received) {
      ledger.takeBack(asStated)
      ledger.state({
        ...entry,
        key: onChain,
        total: received,
        transaction: { network: 'polygon', hash },
      })
    } else if (owed) {
      // A reply that names no draw is taken to be about the latest win.
      if (owed.draw === null ? index === 0 : [draw.number, listedAs].includes(owed.draw))
        ledger.takeBack(asStated)
    } else if (stated && age > SETTLING_MS) {
      const description = `${entry.description} (by Block Lottos’ figures)`
      const transaction = { network: 'polygon', hash: null } as const
      ledger.state({ ...entry, key: asStated, total: stated, description, transaction })
    }
  }
}
