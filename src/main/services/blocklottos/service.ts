import type { Account } from '../../../shared/contract/accounts.ts'
import type { bannerMethods } from '../../../shared/contract/banners.ts'
import type { Handlers } from '../../../shared/contract/define.ts'
import { HOUR, MINUTE } from '../../../shared/time.ts'
import type { Connector } from '../../accounts/connector.ts'
import { requireKeyless } from '../../accounts/keyless.ts'
import { mergeHandlers } from '../../dispatch.ts'
import { defineService } from '../../service.ts'
import type { Job } from '../../sync/job.ts'
import { createActivations } from './activation.ts'
import { bannerRules } from './alerts.ts'
import { bannerAttention } from './attention.ts'
import { type ClickCounter, createClickCounter } from './clicks.ts'
import { createClient } from './client.ts'
import { lotteryContracts } from './lottery/contracts.ts'
import { createLottery } from './lottery/lottery.ts'
import type { Parts } from './parts.ts'
import { createPrices } from './prices.ts'
import { probeBlockLottos } from './probe.ts'
import { createBannerStore } from './store.ts'
import { createSubmissions } from './submission.ts'
import { createWalletRound } from './wallet-round.ts'

export const blockLottos = defineService({ id: 'blocklottos', contracts: lotteryContracts, open })

function open(parts: Parts) {
  const { accounts, scheduler, clock, closing, payments } = parts
  const prices = createPrices(parts)
  const store = createBannerStore(parts)
  const activations = createActivations(parts, { payments, prices, store })
  const counters = new Map<string, ClickCounter>()

  function counterOf({ id, baseUrl }: Account): ClickCounter {
    const client = createClient(parts, baseUrl)
    const counter = counters.get(id) ?? createClickCounter(id, { client, store, clock })
    counters.set(id, counter)
    return counter
  }

  /** A run never waits for the read limit: it does what fits, and says when to go on. */
  function pollBanners(account: Account): Job {
    const client = createClient(parts, account.baseUrl)
    const readWallets = createWalletRound(parts, account, {
      noun: 'banner',
      freeIn: () => client.freeIn('wallet'),
      async read(address, signal) {
        const known = store.countOf(account.id, address)
        const { ads, unreadable, stated, gaps } = await client.adsOf(address, signal)
        store.putAll(account.id, address, ads)
        const [listed, all] = [ads.length + unreadable, Math.max(stated, known)]
        const short = `Block Lottos lists ${listed} of the ${all} banners of ${address}.`
        return { unreadable, gaps: listed < all ? [short, ...gaps] : gaps }
      },
    })
    return {
      name: 'banners',
      topic: 'banners',
      everyMs: 10 * MINUTE,
      watchedEveryMs: MINUTE,
      async run(signal) {
        const wallets = await readWallets(signal)
        activations.dropOvertaken(account.id)
        const clicks = await counterOf(account).countDue(signal)
        const { warnings = [] } = await prices.within(account.baseUrl, HOUR)
        if (wallets.failure) throw wallets.failure
        return {
          skipped: [...wallets.skipped, ...clicks.skipped],
          gaps: [...wallets.gaps, ...warnings],
          fetchedNothing: !wallets.isWhole,
          againInMs: Math.min(
            wallets.isWhole ? Infinity : client.freeIn('wallet'),
            clicks.isWhole ? Infinity : client.freeIn('status'),
          ),
        }
      },
    }
  }

  const lottery = createLottery(parts, payments, (account) => [pollBanners(account)])

  const connect: Connector = {
    defaultBaseUrl: 'https://blocklottos.com',
    async check({ baseUrl, credentials }) {
      requireKeyless('blocklottos', credentials)
      await prices.within(baseUrl, MINUTE)
      return { surfaces: ['banners'], readOnly: false, staging: false }
    },
    probe: (probe, { baseUrl: origin }, surfaces) =>
      probeBlockLottos(parts, probe, { origin, surfaces, prices }),
    jobs: lottery.jobs,
    beforeRemove: ({ id }) => payments.releaseAccount(id),
  }

  const handlers: Handlers<typeof bannerMethods> = {
    'banners.list': (input) => store.page(input),
    'banners.get': (ref) => ({ ...store.get(ref), openPaymentId: activations.openPaymentId(ref) }),
    'banners.image': ({ paymentId }) => ({ dataUrl: store.imageUrl(paymentId) }),
    'banners.sizes'({ accountId }) {
      const origin = accounts.get(accountId, 'blocklottos').baseUrl
      return prices.cached(origin) ?? prices.within(origin, HOUR)
    },
    async 'banners.count'(ref) {
      const account = accounts.get(ref.accountId, 'blocklottos')
      const waitMs = await counterOf(account).countSoon(store.get(ref).id, closing)
      if (waitMs > 0) scheduler.runSoon(account.id, 'banners', waitMs)
      activations.dropOvertaken(account.id)
      return { waitMs }
    },
    'banners.quoteSubmit': createSubmissions(parts, { payments, prices, store }),
    'banners.quoteActivate': activations.quote,
  }

  return {
    connect,
    handlers: mergeHandlers(handlers, lottery.handlers),
    alerts: [...bannerRules(parts.db, store), lottery.alert],
    attention: () => [...bannerAttention(store, clock.now()), ...lottery.attention()],
  }
}
