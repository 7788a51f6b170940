import type { Handlers } from '../../../shared/contract/define.ts'
import type { offerwallMethods } from '../../../shared/contract/offerwall.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { clientFor, connectionOf, keysOf, MOST_BANNERS } from './client.ts'
import { fetchImage } from './images.ts'
import type { Parts } from './parts.ts'
import { snippetsFor } from './snippets.ts'

type Name = `offerwall.${'snippets' | 'sdkInit' | 'sdkRewards' | 'previewBanners'}`

/** What helps to put the offerwall on a site or in an app. */
export function createIntegration(parts: Parts): Handlers<Pick<typeof offerwallMethods, Name>> {
  const { accounts } = parts

  return {
    'offerwall.snippets'({ accountId, ...options }) {
      const connection = connectionOf(parts, accountId)
      const { siteKey } = keysOf(connection)
      return { snippets: snippetsFor({ ...options, baseUrl: connection.baseUrl, siteKey }) }
    },
    'offerwall.sdkInit': ({ accountId, userId }) => clientFor(parts, accountId).init(userId),
    'offerwall.sdkRewards': ({ accountId, userId, sessionId }) =>
      clientFor(parts, accountId).rewards(userId, sessionId),
    async 'offerwall.previewBanners'({ accountId, userId, size }) {
      const { baseUrl } = accounts.get(accountId)
      const { banners } = await clientFor(parts, accountId).banners(userId, size)
      const trackers = banners.flatMap((banner) => [banner.click_url, banner.impression_url])
      const previews = banners.slice(0, MOST_BANNERS).map(async ({ id, image_url: url }) => {
        try {
          return { id, dataUrl: await fetchImage(parts, { url, baseUrl, trackers }), problem: null }
        } catch (error) {
          if (!(error instanceof PlacardError)) throw error
          return { id, dataUrl: null, problem: error.message }
        }
      })
      return { banners: await Promise.all(previews) }
    },
  }
}
