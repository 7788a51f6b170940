import { createClient } from '../../shared/contract/client.ts'
import type { Bridge } from '../../shared/contract/methods.ts'
import { createHttpBridge } from './http-bridge.ts'

declare global {
  interface Window {
    /** Put there by Electron's preload script. */
    placard?: Bridge
  }
}

export const bridge: Bridge = window.placard ?? createHttpBridge()
export const call = createClient(bridge)
