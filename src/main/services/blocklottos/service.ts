import type { Account } from '../../../shared/contract/accounts.ts'
import { invalidField } from '../../../shared/errors.ts'
import { plural } from '../../../shared/plural.ts'
import { HOUR, MINUTE } from '../../../shared/time.ts'
import type { Connector } from '../../accounts/connector.ts'
import type { Parts } from '../../parts.ts'
import type { Payments } from '../../payments/payments.ts'
import type { Job } from '../../sync/job.ts'
import { createClient } from './client.ts'
import { createBannerHandlers } from './handlers.ts'
import { createPrices } from './prices.ts'
import { createBannerStore } from './store.ts'

export function createBlockLottos(parts: Parts, payments: Payments) {
  const prices = createPrices(parts)
  const store = createBannerStore(parts)

  const pollBanners = ({ id, baseUrl }: Account): Job => ({
    name: 'banners',
    topic: 'banners',
    everyMs: 10 * MINUTE,
    watchedEveryMs: MINUTE,
    async run(signal) {
      const client = createClient(parts, baseUrl)
      const skipped: string[] = []
      for (const { address } of parts.wallets.list().filter(({ chain }) => chain === 'evm')) {
        const { ads, unreadable } = await client.adsOf(address, signal)
        store.putAll(id, address, ads)
        if (unreadable > 0) skipped.push(`${plural(unreadable, 'banner')} of ${address}`)
      }
      await prices.within(baseUrl, HOUR)
      return { skipped }
    },
  })

  const connector: Connector = {
    defaultBaseUrl: 'https://blocklottos.com',
    async check({ baseUrl, credentials }) {
      if (Object.keys(credentials).length > 0) {
        throw invalidField('credentials', 'Block Lottos needs no key. Leave the credentials empty.')
      }
      await prices.within(baseUrl, MINUTE)
      return { surfaces: ['banners'], readOnly: false, staging: false }
    },
    jobs: (account) => [pollBanners(account)],
    beforeRemove: ({ id }) => payments.releaseAccount(id),
  }

  return { connector, handlers: createBannerHandlers(parts, { payments, prices, store }) }
}
