import { app, type Event, powerMonitor } from 'electron'
import { describeWork, type UnfinishedWork } from './unfinished-work.ts'
import type { ConsoleWindow } from './window.ts'

interface QuitOptions {
  window: ConsoleWindow
  unfinishedWork: () => Promise<UnfinishedWork>
  /** Resolves once no payment has a deadline running. */
  finishPayments: () => Promise<void>
  report: (error: unknown) => void
}

export interface Quitting {
  /** Resolves once a quit is final, and the profile should be closed. */
  decided: Promise<void>
  /** Quits without asking, because nobody is there to answer. Urgent payments still finish. */
  stop: () => void
  /** Keeps running, if a quit is only waiting for payments. */
  callOff: () => void
  /** Makes a quit final at once. */
  now: () => void
}

/**
 * Takes over every quit. It asks first if work would be lost, then closes the window and waits for
 * urgent payments. Opening the window during that wait calls the quit off.
 */
export function manageQuitting(options: QuitOptions): Quitting {
  const { window, unfinishedWork, finishPayments, report } = options
  const decided = Promise.withResolvers<void>()
  let stage: 'running' | 'asking' | 'finishing' | 'decided' = 'running'
  /** Aborted when the stage changes, so that its question or its wait no longer counts. */
  let current = new AbortController()

  function enter(next: typeof stage): AbortSignal {
    stage = next
    current.abort()
    current = new AbortController()
    return current.signal
  }

  async function mayQuit(signal: AbortSignal): Promise<boolean> {
    const atRisk = (await unfinishedWork()).filter(({ cost }) => cost !== null)
    if (atRisk.length === 0 || signal.aborted) return true
    // Electron complains of a signal that is aborted after its box has been answered.
    const box = new AbortController()
    const takeAway = () => box.abort()
    signal.addEventListener('abort', takeAway)
    const { response } = await window.ask({
      type: 'warning',
      title: 'Quit Placard?',
      message: describeWork(atRisk),
      detail: atRisk.map(({ cost }) => cost).join('\n\n'),
      buttons: ['Keep running', 'Quit anyway'],
      defaultId: 0,
      cancelId: 0,
      noLink: true,
      signal: box.signal,
    })
    signal.removeEventListener('abort', takeAway)
    return response === 1
  }

  async function ask() {
    const signal = enter('asking')
    const leaving = await mayQuit(signal).catch((error: unknown) => {
      report(error)
      return true
    })
    if (signal.aborted) return
    if (leaving) await finish()
    else enter('running')
  }

  async function finish() {
    const signal = enter('finishing')
    window.close()
    await finishPayments().catch(report)
    if (!signal.aborted) now()
  }

  function now() {
    enter('decided')
    window.closeForGood()
    decided.resolve()
  }

  function stop() {
    if (stage === 'running' || stage === 'asking') void finish()
  }

  function callOff() {
    if (stage === 'finishing') enter('running')
  }

  window.onOpen(callOff)
  app.on('before-quit', (event) => {
    event.preventDefault()
    if (stage === 'running') void ask()
  })
  powerMonitor.on('shutdown', (event?: Event) => {
    // Asks the system for a few seconds in which to close the profile.
    event?.preventDefault()
    stop()
  })
  return { decided: decided.promise, stop, callOff, now }
}
