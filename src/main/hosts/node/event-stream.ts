import type { Bridge } from '../../../shared/contract/methods.ts'
import { SECOND } from '../../../shared/time.ts'

const KEEP_ALIVE_MS = 15 * SECOND

/** A reader this many lines behind is cut off, so that it cannot make the core's memory grow. */
const MAX_BACKLOG = 10_000

/** One JSON event a line, until the reader goes away. Blank lines show that the stream is alive. */
export function eventStream(subscribe: Bridge['subscribe']): Response {
  const encoder = new TextEncoder()
  let stop: (() => void) | undefined
  const lines = new ReadableStream<Uint8Array>(
    {
      start(controller) {
        function send(line: string) {
          controller.enqueue(encoder.encode(`${line}\n`))
          if ((controller.desiredSize ?? 0) > 0) return
          stop?.()
          controller.close()
        }
        const unsubscribe = subscribe((event) => send(JSON.stringify(event)))
        const keepAlive = setInterval(send, KEEP_ALIVE_MS, '').unref()
        stop = () => {
          unsubscribe()
          clearInterval(keepAlive)
        }
        send('')
      },
      cancel: () => stop?.(),
    },
    { highWaterMark: MAX_BACKLOG },
  )
  return new Response(lines, {
    headers: {
      'Content-Type': 'application/x-ndjson',
      'Cache-Control': 'no-store',
      // Without it, browsers hold back the first bytes to guess the type.
      'X-Content-Type-Options': 'nosniff',
    },
  })
}
