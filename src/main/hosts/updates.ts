import type { Handlers } from '../../shared/contract/define.ts'
import type { Notice } from '../../shared/contract/events.ts'
import type { updateMethods, UpdateStatus } from '../../shared/contract/updates.ts'
import { PlacardError } from '../../shared/errors.ts'
import { DAY, HOUR } from '../../shared/time.ts'
import type { Clock } from '../clock.ts'
import type { Log } from '../log/log.ts'
import { repeat } from '../repeat.ts'

/** Where newer versions of the program come from. */
export interface UpdateSource {
  /** Resolves with the newer version, or null if there is none. */
  check: () => Promise<string | null>
  /** Fetches that version and verifies its checksum. */
  download: (onProgress: (share: number) => void) => Promise<void>
  /** Closes the profile and installs the download. Throws instead if work is in flight. */
  restart: () => Promise<void>
}

interface UpdateParts {
  source: UpdateSource | undefined
  clock: Clock
  closing: AbortSignal
  log: Pick<Log, 'warn' | 'error'>
  notify: (notice: Notice) => void
  onChange: () => void
}

/** Checks for an update each day and says so. Downloading and installing wait for the operator. */
export function watchUpdates(parts: UpdateParts): Handlers<typeof updateMethods> {
  const { source, clock, log, notify, onChange } = parts
  let status: UpdateStatus = {
    state: source ? 'unknown' : 'off',
    version: null,
    progress: 0,
    checkedAt: null,
    problem: null,
  }

  function set(change: Partial<UpdateStatus>) {
    status = { ...status, ...change }
    onChange()
  }

  function feed(): UpdateSource {
    if (source) return source
    const message = 'This copy of Placard has no update feed. Install a newer version over it.'
    throw new PlacardError('unsupported', message)
  }

  const isDownloadUnderWay = () => status.state === 'downloading' || status.state === 'ready'

  async function check(): Promise<UpdateStatus> {
    const { check: ask } = feed()
    if (isDownloadUnderWay()) return status
    try {
      const version = await ask()
      if (isDownloadUnderWay()) return status
      if (version && version !== status.version) {
        const body = 'Nothing is downloaded until you choose to, in Settings.'
        notify({ title: `Placard ${version} is available`, body, path: '/settings/updates' })
      }
      const checkedAt = new Date(clock.now()).toISOString()
      set({ state: version ? 'available' : 'current', version, checkedAt, problem: null })
    } catch (error) {
      log.warn('The update feed could not be read', { error })
      set({ problem: `The update feed could not be read. ${causeOf(error)}` })
    }
    return status
  }

  async function download(from: UpdateSource) {
    set({ state: 'downloading', progress: 0, problem: null })
    try {
      await from.download((progress) => set({ progress }))
      set({ state: 'ready', progress: 1 })
    } catch (error) {
      log.warn('The update was not downloaded', { error })
      const problem = /checksum mismatch/i.test(causeOf(error))
        ? 'The download does not match the feed’s checksum, so it was deleted. It was damaged or tampered with.'
        : `The update was not downloaded. ${causeOf(error)}`
      set({ state: 'available', progress: 0, problem })
    }
  }

  if (source) {
    repeat(parts, {
      name: 'Checking for an update',
      firstAfterMs: 0,
      run: async () => ({ againInMs: (await check()).problem ? HOUR : DAY }),
    })
  }

  return {
    'updates.status': () => status,
    'updates.check': check,
    'updates.download'() {
      const from = feed()
      if (status.state === 'available') return void download(from)
      if (!isDownloadUnderWay()) throw new PlacardError('conflict', 'No update is available.')
    },
    'updates.install'() {
      const { restart } = feed()
      if (status.state === 'ready') return restart()
      throw new PlacardError('conflict', 'No update has been downloaded.')
    },
  }
}

/** The updater's errors go on to list headers and stacks, which the log keeps. */
function causeOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error)
  return text.split('\n', 1).join().slice(0, 200)
}
