import type { Account } from '../../../../shared/contract/accounts.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import type { lotteryMethods } from '../../../../shared/contract/lottery.ts'
import { SECOND, toInstant } from '../../../../shared/time.ts'
import type { Payments } from '../../../payments/payments.ts'
import type { Job } from '../../../sync/job.ts'
import type { Parts } from '../parts.ts'
import { prizeRule } from './alerts.ts'
import { prizeAttention } from './attention.ts'
import { upcomingDraw } from './draws.ts'
import { lotteryJobs } from './jobs.ts'
import { createTicketPurchase } from './purchase.ts'
import { createLotteryStore } from './store.ts'

const isOn = ({ surfaces }: Account) => surfaces.includes('lottery')

/** The lottery is on where an account has its surface. `otherJobs` are the account's besides. */
export function createLottery(
  parts: Parts,
  payments: Payments,
  otherJobs: (account: Account) => Job[],
) {
  const { accounts, scheduler, clock, serviceTime } = parts
  const store = createLotteryStore(parts)
  const purchase = createTicketPurchase(parts, payments, store)

  const jobs = (account: Account) => [
    ...otherJobs(account),
    ...(isOn(account) ? lotteryJobs(parts, payments, store, account) : []),
  ]

  const handlers: Handlers<typeof lotteryMethods> = {
    async 'lottery.switch'({ accountId, on }) {
      const before = accounts.get(accountId, 'blocklottos')
      if (isOn(before) === on) return
      const others = before.surfaces.filter((surface) => surface !== 'lottery')
      const account = accounts.update(accountId, { surfaces: on ? [...others, 'lottery'] : others })
      const stopped = scheduler.stop(accountId)
      scheduler.start(accountId, jobs(account))
      if (!on) purchase.cancelQuotes(accountId)
      await stopped
    },
    'lottery.summary'({ accountId }) {
      const { id, baseUrl } = accounts.get(accountId, 'blocklottos')
      const now = serviceTime.now(baseUrl)
      const upcoming = upcomingDraw(store.nextDraw.get(id), now)
      return {
        salesEndAt: upcoming && toInstant(upcoming.salesEndAt),
        isInCutoff: store.cutoff.get(id) ?? false,
        clockAheadMs: Math.round((now - clock.now()) / SECOND) * SECOND,
        jackpot: store.jackpot.get(id),
        nextDraw: store.nextDraw.get(id),
        prizes: store.prizes(id),
      }
    },
    'lottery.draws': (input) => store.draws(input),
    'lottery.tickets': (input) => store.tickets(input),
    'lottery.quote': purchase.quote,
  }

  const owed = () =>
    accounts
      .list('blocklottos')
      .filter(isOn)
      .flatMap(({ id, baseUrl }) =>
        store.prizes(id).map((prize) => ({ accountId: id, prize, now: serviceTime.now(baseUrl) })),
      )
  const attention = () =>
    owed().flatMap(({ accountId, prize, now }) => prizeAttention(accountId, prize, now))

  return { jobs, handlers, attention, alert: prizeRule(parts.db, owed) }
}
