import { contextBridge, ipcRenderer } from 'electron'
import type { PlacardEvent } from '../shared/contract/events.ts'
import type { Bridge } from '../shared/contract/methods.ts'
import { CALL_CHANNEL, EVENT_CHANNEL } from '../shared/ipc.ts'

function createBridge(): Bridge {
  const listeners = new Set<(event: PlacardEvent) => void>()
  /** A window opened by a notification is told where to go before its page is listening. */
  let waiting: PlacardEvent | undefined

  function deliver(event: PlacardEvent) {
    if (event.type === 'navigate') waiting = listeners.size === 0 ? event : undefined
    for (const listener of listeners) listener(event)
  }

  // The first argument holds `ipcRenderer` itself, and must never reach the page.
  ipcRenderer.on(EVENT_CHANNEL, (_ipc, event: PlacardEvent) => deliver(event))

  return {
    call: (method, input) => ipcRenderer.invoke(CALL_CHANNEL, method, input),
    subscribe(listener) {
      listeners.add(listener)
      setTimeout(() => waiting && deliver(waiting))
      return () => void listeners.delete(listener)
    },
  }
}

contextBridge.exposeInMainWorld('placard', createBridge())
