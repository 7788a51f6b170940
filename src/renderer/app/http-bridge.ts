import type { PlacardEvent } from '../../shared/contract/events.ts'
import type { Bridge, Reply } from '../../shared/contract/methods.ts'
import { topic } from '../../shared/contract/topics.ts'

const RECONNECT_MS = 1000

/** The bridge as the Node host carries it: calls are POSTs, and events are lines of a stream. */
export function createHttpBridge(): Bridge {
  const headers = { authorization: `Bearer ${takeToken()}`, 'content-type': 'application/json' }

  async function listen(listener: (event: PlacardEvent) => void, signal: AbortSignal) {
    const response = await fetch('/events', { headers, signal })
    if (!response.ok || !response.body) return
    // Whatever changed while there was no stream went unannounced.
    listener({ type: 'changed', topics: topic.options })
    let partial = ''
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
      const lines = (partial + text).split('\n')
      partial = lines.pop() ?? ''
      for (const line of lines) if (line) listener(JSON.parse(line) as PlacardEvent)
    }
  }

  return {
    async call(method, input) {
      try {
        const body = JSON.stringify(input)
        const response = await fetch(`/rpc/${method}`, { method: 'POST', headers, body })
        return (await response.json()) as Reply
      } catch {
        const message = 'Placard is not running. Start it again and open the address it prints.'
        return { error: { code: 'unreachable', message } }
      }
    },
    subscribe(listener) {
      const stop = new AbortController()
      void (async () => {
        while (!stop.signal.aborted) {
          await listen(listener, stop.signal).catch(() => {})
          await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS))
        }
      })()
      return () => stop.abort()
    },
  }
}

/** Moves the token out of the address bar, where it would be bookmarked and shared. */
function takeToken(): string {
  const url = new URL(location.href)
  const given = url.searchParams.get('token')
  if (given) {
    sessionStorage.setItem('token', given)
    url.searchParams.delete('token')
    history.replaceState(null, '', url)
  }
  return sessionStorage.getItem('token') ?? ''
}
