import { PlacardError } from '../../shared/errors.ts'
import { describeWait, SECOND } from '../../shared/time.ts'
import { cancelled, type Clock } from '../clock.ts'
import type { Host } from '../host.ts'

export interface HttpRequest {
  /** Who is being called, as the operator knows them. Errors carry this and never the URL. */
  service: string
  url: string
  method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'
  headers?: Record<string, string>
  body?: RequestInit['body']
  timeoutMs?: number
  maxBytes?: number
  signal?: AbortSignal
}

export interface HttpReply {
  service: string
  status: number
  headers: Headers
  body: Buffer
}

/** One exchange, bounded in time and size. Any status is a reply; only no reply is an error. */
export type Http = (request: HttpRequest) => Promise<HttpReply>

export const TIMEOUT_MS = 15 * SECOND
const MAX_REPLY_BYTES = 8 * 2 ** 20

/** `closing` ends every exchange in flight when the core stops. */
export function createHttp(fetch: Host['fetch'], clock: Clock, closing: AbortSignal): Http {
  return async (request) => {
    const { service, url, method, headers, body, signal } = request
    const { timeoutMs = TIMEOUT_MS, maxBytes = MAX_REPLY_BYTES } = request
    const stops = signal ? [closing, signal] : [closing]
    if (stops.some((stop) => stop.aborted)) throw cancelled()

    const exchange = new AbortController()
    const abort = () => exchange.abort()
    const cancelTimeout = clock.after(timeoutMs, abort)
    for (const stop of stops) stop.addEventListener('abort', abort)
    try {
      const response = await fetch(url, {
        method,
        headers,
        body,
        signal: exchange.signal,
        // A redirect would carry credentials elsewhere. The rest makes Chromium's fetch act as Node's.
        redirect: 'error',
        cache: 'no-store',
        credentials: 'omit',
      })
      const bytes = await readCapped(response, maxBytes, service)
      return { service, status: response.status, headers: response.headers, body: bytes }
    } catch (cause) {
      if (cause instanceof PlacardError) throw cause
      if (stops.some((stop) => stop.aborted)) throw cancelled()
      if (exchange.signal.aborted) {
        const message = `${service} did not answer within ${describeWait(timeoutMs)}.`
        throw new PlacardError('timeout', message)
      }
      const message = `${service} cannot be reached at ${new URL(url).host}. Check your connection.`
      throw new PlacardError('unreachable', message, { cause })
    } finally {
      cancelTimeout()
      for (const stop of stops) stop.removeEventListener('abort', abort)
    }
  }
}

async function readCapped(response: Response, maxBytes: number, service: string): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length
    if (size > maxBytes) {
      const megabytes = Math.round(maxBytes / 2 ** 20)
      throw new PlacardError('bad_reply', `${service} sent a reply larger than ${megabytes} MB.`)
    }
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}
