import { ipcMain, type WebContents } from 'electron'
import type { Bridge, Reply } from '../../../shared/contract/methods.ts'
import { CALL_CHANNEL } from '../../../shared/ipc.ts'
import { APP_ORIGIN } from './page-session.ts'

/** Answers the top frame of the console's window while it shows the console, and nobody else. */
export function answerCalls(bridge: Bridge, isConsole: (sender: WebContents) => boolean): void {
  ipcMain.handle(CALL_CHANNEL, (event, method: unknown, input: unknown): Promise<Reply> | Reply => {
    const { sender, senderFrame } = event
    if (!isConsole(sender) || senderFrame?.origin !== APP_ORIGIN || senderFrame.parent !== null) {
      return { error: { code: 'forbidden', message: 'Only Placard’s own window may call it.' } }
    }
    return bridge.call(String(method), input)
  })
}
