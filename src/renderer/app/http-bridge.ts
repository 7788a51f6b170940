import type { PlacardEvent } from '../../shared/contract/events.ts'
import type { Bridge, Reply } from '../../shared/contract/methods.ts'
import { everyTopicRead } from './contract-facts.ts'

const RECONNECT_MS = 1000

type Listener = (event: PlacardEvent) => void

/** The bridge as the Node host carries it: calls are POSTs, and events are lines of a stream. */
export function createHttpBridge(): Bridge {
  const headers = { authorization: `Bearer ${takeToken()}`, 'content-type': 'application/json' }

  /** A first read waits for the stream, so that no change can fall between the two. */
  let listening: Promise<void> | undefined

  async function listen(listener: Listener, signal: AbortSignal, onOpen: () => void) {
    const response = await fetch('/events', { headers, signal })
    if (!response.ok || !response.body) return
    onOpen()
    let partial = ''
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
      const lines = (partial + text).split('\n')
      partial = lines.pop() ?? ''
      for (const line of lines) if (line) listener(JSON.parse(line) as PlacardEvent)
    }
  }

  return {
    async call(method, input) {
      await listening
      try {
        const body = JSON.stringify(input)
        const response = await fetch(`/rpc/${method}`, { method: 'POST', headers, body })
        if (response.status === 401) {
          const message = 'Placard has restarted. Open the address that it last printed.'
          return { error: { code: 'unauthorized', message } }
        }
        return (await response.json()) as Reply
      } catch {
        const message = 'Placard is not running. Start it again and open the address it prints.'
        return { error: { code: 'unreachable', message } }
      }
    },
    subscribe(listener) {
      const stop = new AbortController()
      const first = Promise.withResolvers<void>()
      listening = first.promise
      // Whatever changed while there was no stream went unannounced.
      const catchUp = () => listener({ type: 'changed', topics: everyTopicRead() })
      void (async () => {
        for (let onOpen = first.resolve; !stop.signal.aborted; onOpen = catchUp) {
          await listen(listener, stop.signal, onOpen).catch(() => {})
          first.resolve()
          await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS))
          // If Placard has gone, this read fails, and the shell says so.
          listener({ type: 'changed', topics: ['accounts'] })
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
