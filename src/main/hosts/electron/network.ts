import { net, session } from 'electron'
import type { Host } from '../../host.ts'

const BEYOND_LATIN_1 = /[\u0100-\uffff]/

/** Chromium's network stack knows the system's proxies and certificates; Node's does not. */
export function openNetwork(): Host['fetch'] {
  // `net.fetch` throws out of reach, and never settles, on a header such as a file name in Polish.
  session.defaultSession.webRequest.onHeadersReceived(({ responseHeaders = {} }, decide) => {
    const headers = Object.entries(responseHeaders)
    const readable = headers.filter(([, values]) => !BEYOND_LATIN_1.test(values.join()))
    decide(
      readable.length < headers.length ? { responseHeaders: Object.fromEntries(readable) } : {},
    )
  })
  return (url, init) => net.fetch(url, init)
}
