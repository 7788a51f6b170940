import { z } from 'zod'
import { invalidField, PlacardError } from '../../../../shared/errors.ts'
import { formatCount } from '../../../../shared/figures.ts'
import { COMBINATIONS } from '../../../../shared/lottery.ts'
import { DAY, HOUR, MINUTE } from '../../../../shared/time.ts'
import type { Payments } from '../../../payments/payments.ts'
import type { Parts } from '../parts.ts'
import { createLotteryClient } from './client.ts'
import { requireSalesOpen } from './sales.ts'
import type { LotteryStore } from './store.ts'

const KIND = 'lottery_ticket'

const ticketOrder = z.object({
  accountId: z.string(),
  numbers: z.array(z.number()),
  /** The draw that was open when it was quoted, where that was known. */
  draw: z.number().nullable(),
  /** The newest stored ticket at the time: a mark that holds if the clock is set back. */
  lastTicket: z.number().optional(),
  /** When it was quoted, and when sales end for its draw, by Block Lottos' clock. */
  times: z.object({ quotedAt: z.number(), salesEndAt: z.number().nullable() }).optional(),
})

/** A ticket is bought by the call itself: the service has nothing to confirm. */
export function createTicketPurchase(parts: Parts, payments: Payments, store: LotteryStore) {
  const { accounts, wallets, scheduler, clock } = parts

  const start = payments.register({
    name: KIND,
    order: ticketOrder,
    category: 'ticket',
    async beforeSend({ accountId, times }) {
      const { now } = await requireSalesOpen(parts, store, accounts.get(accountId, 'blocklottos'))
      if (now < (times?.salesEndAt ?? Infinity)) return
      const message =
        'Sales have ended for the draw that this ticket was quoted for. Get a new quote.'
      throw new PlacardError('quote_expired', message)
    },
    async deliver({ id: paymentId, order, payer, createdAt }) {
      const { accountId, numbers, draw, lastTicket, times } = order
      const bought = {
        paymentId,
        numbers,
        draw,
        lastTicket,
        quotedAt: Date.parse(createdAt),
        boughtAt: times?.quotedAt ?? null,
      }
      return {
        outcome: 'delivered',
        result: { numbers: numbers.join(', ') },
        store() {
          store.putBought({ accountId, wallet: payer }, bought)
          scheduler.runSoon(accountId, 'lottery', MINUTE)
        },
      }
    },
  })

  function requireOn(accountId: string) {
    const account = accounts.get(accountId, 'blocklottos')
    if (account.surfaces.includes('lottery')) return account
    throw new PlacardError('conflict', 'The lottery is switched off. Switch it on in Settings.')
  }

  async function quote(request: { accountId: string; walletId: string; numbers: number[] }) {
    const { accountId, walletId, numbers } = request
    const account = requireOn(accountId)
    const wallet = wallets.get(walletId)
    if (wallet.chain !== 'evm') {
      throw invalidField('walletId', 'A ticket is paid on Polygon. Choose an EVM wallet.')
    }
    const { stated, transaction } = await createLotteryClient(parts, account.baseUrl).quote(
      wallet.address,
      numbers,
    )
    const sales = await requireSalesOpen(parts, store, account)
    requireOn(accountId)

    const now = clock.now()
    const draw = sales.draw?.number ?? null
    const times = { quotedAt: Math.round(sales.now), salesEndAt: sales.draw?.salesEndAt ?? null }
    // The call names no draw, so one sent late would enter another than the sheet showed.
    const closesAt = Math.round(now + (times.salesEndAt ?? Infinity) - sales.now)
    const approveBy = Math.min(closesAt, now + (wallet.watchOnly ? DAY : HOUR))
    return start({
      title: 'Lottery ticket',
      details: [
        { label: 'Draw', value: draw === null ? 'The next one' : String(draw) },
        ...(sales.isConfirmed
          ? []
          : [{ label: 'Sales', value: 'Block Lottos did not confirm that they are open' }]),
        { label: 'Jackpot odds', value: `1 in ${formatCount(COMBINATIONS)}` },
      ],
      // Not the banners' name: their payee differs, and would make this one look changed.
      party: 'Block Lottos lottery',
      accountId,
      walletId,
      network: 'polygon',
      order: { accountId, numbers, draw, lastTicket: store.lastTicket(), times },
      offer: { terms: { action: 'contract_call', numbers, stated }, transaction },
      approveBy,
      sendBy: Math.min(closesAt, approveBy + HOUR),
    })
  }

  function cancelQuotes(accountId: string) {
    for (const payment of payments.pending(KIND)) {
      if (payment.accountId !== accountId || payment.state !== 'quoted') continue
      // One that is out for signing may come back signed.
      if (payment.request) continue
      payments.cancelQuote(payment.id, 'The lottery was switched off. Nothing was paid.')
    }
  }

  return { quote, cancelQuotes }
}
