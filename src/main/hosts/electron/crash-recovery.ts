import { type BrowserWindow, dialog } from 'electron'
import { MINUTE } from '../../../shared/time.ts'
import { APP_ORIGIN } from './page-session.ts'

const RELOADS = 2
const WITHIN_MS = 5 * MINUTE

/** Reloads a page that crashes. One that keeps crashing waits for the operator instead. */
export function recoverFromCrashes(window: BrowserWindow, report: (reason: string) => void): void {
  let crashes: number[] = []

  async function askWhatNext(reason: string) {
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      title: 'The window keeps stopping',
      message: `Placard’s window keeps stopping (${reason}).`,
      detail: 'Polling, alerts and payments are still running, and nothing saved is lost.',
      buttons: ['Open the Overview', 'Close the window'],
      defaultId: 0,
      cancelId: 1,
      noLink: true,
    })
    if (window.isDestroyed()) return
    if (response === 1) return window.close()
    // The query makes it a new load: without one, only the hash would change.
    await window.loadURL(`${APP_ORIGIN}/?recovered=${Date.now()}`).catch(() => {})
  }

  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return
    report(reason)
    crashes = [...crashes.filter((at) => Date.now() - at < WITHIN_MS), Date.now()]
    // Navigating while Chromium is still reporting the crash can bring down this process too.
    setImmediate(() => {
      if (window.isDestroyed()) return
      if (crashes.length <= RELOADS) window.webContents.reload()
      else void askWhatNext(reason)
    })
  })
}
