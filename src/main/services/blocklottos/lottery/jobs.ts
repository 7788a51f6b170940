import type { Account } from '../../../../shared/contract/accounts.ts'
import { hasCode } from '../../../../shared/errors.ts'
import { plural } from '../../../../shared/plural.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import type { Payments } from '../../../payments/payments.ts'
import type { Job } from '../../../sync/job.ts'
import type { Parts } from '../parts.ts'
import { createWalletRound, type WalletReader } from '../wallet-round.ts'
import { createLotteryClient, type Route } from './client.ts'
import { bookPrizes } from './prize-books.ts'
import type { LotteryStore } from './store.ts'

/** The service caches each answer for a minute, so asking sooner would learn nothing. */
const PACE = {
  topic: 'lottery',
  everyMs: 30 * MINUTE,
  watchedEveryMs: MINUTE,
  leastBackoffMs: 30 * SECOND,
} as const

/** One job for each route. None waits for the read limit: it says when to go on. */
export function lotteryJobs(
  parts: Parts,
  payments: Payments,
  store: LotteryStore,
  account: Account,
): Job[] {
  const { serviceTime } = parts
  const { id: accountId, baseUrl } = account
  const client = createLotteryClient(parts, baseUrl)
  /** Asked for once in a run of Placard, so that a draw which is gone cannot use up the limit. */
  const askedFor = new Set<number>()

  const withinLimit = (
    name: string,
    route: Route,
    read: (signal: AbortSignal) => ReturnType<Job['run']>,
  ): Job => ({
    ...PACE,
    name,
    async run(signal) {
      const againInMs = client.freeIn(route)
      return againInMs > 0 ? { skipped: [], fetchedNothing: true, againInMs } : read(signal)
    },
  })

  function perWallet(noun: string, route: Route, read: WalletReader['read']): Job {
    const freeIn = () => client.freeIn(route)
    const round = createWalletRound(parts, account, { noun, freeIn, read })
    return {
      ...PACE,
      name: `${noun}s`,
      async run(signal) {
        const { failure, skipped, gaps, isWhole } = await round(signal)
        if (failure) throw failure
        return {
          skipped,
          gaps,
          fetchedNothing: !isWhole,
          againInMs: isWhole ? undefined : freeIn(),
        }
      },
    }
  }

  async function readOlderDraw(signal: AbortSignal) {
    const number = store.lackingResults(accountId).find((each) => !askedFor.has(each))
    if (number === undefined || client.freeIn('lottery/draw-history') > 0) return
    try {
      store.putDraws(accountId, (await client.draw(number, signal)).docs)
    } catch (error) {
      if (!hasCode(error, 'not_found', 'service_rejected')) throw error
    }
    askedFor.add(number)
  }

  return [
    withinLimit('jackpot', 'jackpot', async (signal) =>
      store.jackpot.put(accountId, await client.jackpot(signal)),
    ),
    withinLimit('next draw', 'stats', async (signal) => {
      const next = await client.nextDraw(signal)
      store.nextDraw.put(accountId, next)
      return { skipped: [], gaps: next.at ? [] : ['Block Lottos gave no time for the next draw.'] }
    }),
    withinLimit('cutoff', 'lottery/draw-proof', async (signal) =>
      store.cutoff.put(accountId, await client.isInCutoff({ signal })),
    ),
    withinLimit('draws', 'lottery/draw-history', async (signal) => {
      const { docs, skipped, gaps } = await client.latestDraws(signal)
      store.putDraws(accountId, docs)
      await readOlderDraw(signal)
      return { skipped: skipped.map(({ reason }) => `a draw (${reason})`), gaps }
    }),
    perWallet('ticket', 'lottery/tickets', async (wallet, signal) => {
      const { draw, tickets, unreadable, unlisted } = await client.tickets(wallet, signal)
      store.putListed({ accountId, wallet }, draw, tickets, serviceTime.now(baseUrl))
      const gap = `Block Lottos counts ${plural(unlisted, 'more ticket')} for ${wallet} than it lists.`
      return { unreadable, gaps: unlisted > 0 ? [gap] : [] }
    }),
    perWallet('prize', 'lottery/check-prizes', async (wallet, signal) => {
      const owed = await client.prize(wallet, signal)
      store.putPrize({ accountId, wallet }, owed)
      await bookPrizes(parts, { payments, store, account }, { wallet, owed })
      return { unreadable: 0 }
    }),
  ]
}
