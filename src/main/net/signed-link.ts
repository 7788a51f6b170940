import { serviceUrl } from '../../shared/contract/common.ts'

/**
 * Whether to follow a link that the service at `baseUrl` gave. Plain http is for this computer only,
 * and only a service that is itself here may point at it. A signature can make a link very long.
 */
export function isSafeLink(link: string, baseUrl: string): boolean {
  const url = URL.parse(link)
  if (!url || url.username || url.password) return false
  if (url.protocol === 'https:') return true
  return (
    url.protocol === 'http:' &&
    baseUrl.startsWith('http:') &&
    serviceUrl.safeParse(url.origin).success
  )
}
