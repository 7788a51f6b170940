import { randomUUID } from 'node:crypto'
import {
  app,
  type HeadersReceivedResponse,
  type OnHeadersReceivedListenerDetails,
  type Session,
  session,
} from 'electron'
import type { Host } from '../../host.ts'
import { upload } from './upload.ts'

const BEYOND_LATIN_1 = /[\u0100-\uffff]/
const HIGHEST_STATUS = 599
const BAD_GATEWAY = 502

/** Chromium's network stack knows the system's proxies and certificates; Node's does not. */
export function openNetwork(): Pick<Host, 'fetch' | 'upload'> {
  let current = prepared(session.defaultSession)
  // Chromium replaces a network process that dies, but in Electron 41.1 every later request of an
  // older session fails.
  app.on('child-process-gone', (_event, { serviceName }) => {
    if (serviceName !== 'network.mojom.NetworkService') return
    current = prepared(session.fromPartition(randomUUID()))
  })

  return {
    async fetch(url, init) {
      const abandoned = new AbortController()
      const signal = AbortSignal.any([abandoned.signal, ...(init.signal ? [init.signal] : [])])
      const reply = await current.fetch(url, { ...init, signal })
      // Cancelling the body alone leaves its connection open, and a host is allowed only six.
      const onCancel = new TransformStream({ cancel: () => abandoned.abort() })
      return new Response(reply.body?.pipeThrough(onCancel), reply)
    },
    upload: (file) => upload(file, current),
  }
}

function prepared(fresh: Session): Session {
  fresh.webRequest.onHeadersReceived((head, decide) => decide(madeReadable(head)))
  return fresh
}

/**
 * `net.fetch` throws out of reach, and never settles, on what a `Response` cannot hold: a file name
 * in Polish, a gateway's reason in French, a firewall's status of 999.
 */
function madeReadable(head: OnHeadersReceivedListenerDetails): HeadersReceivedResponse {
  const { statusCode, statusLine, responseHeaders = {} } = head
  const headers = Object.entries(responseHeaders)
  const readable = headers.filter(([, values]) => !BEYOND_LATIN_1.test(values.join()))
  const status = statusCode > HIGHEST_STATUS ? BAD_GATEWAY : statusCode
  const isSound =
    readable.length === headers.length && status === statusCode && !BEYOND_LATIN_1.test(statusLine)
  return isSound
    ? {}
    : { statusLine: `HTTP/1.1 ${status}`, responseHeaders: Object.fromEntries(readable) }
}
