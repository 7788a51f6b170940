import { randomUUID } from 'node:crypto'
import { rmSync } from 'node:fs'
import { appendFile, mkdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import {
  CHUNK_BYTES,
  type creativeMethods,
  MAX_UPLOADS,
  type Upload,
} from '../../../../shared/contract/creatives.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { invalidField, PlacardError } from '../../../../shared/errors.ts'
import { MINUTE } from '../../../../shared/time.ts'
import { requireWritable } from '../../../accounts/writable.ts'
import type { Parts } from '../../../parts.ts'
import { createLine, createTurns } from '../../../turns.ts'
import { createTransfers, type Slots, type Transfer } from './transfer.ts'

interface Entry extends Transfer, Pick<Upload, 'id' | 'state' | 'problem'> {
  copied: number
  sent: number
  /** Reused for every part, since a new buffer for each would pile up until a full collection. */
  part?: Buffer | undefined
  stop: AbortController
  stopWaiting?: () => void
}

type Methods = Handlers<typeof creativeMethods>

/** A page that was closed or reloaded sends no more of its file. */
const ABANDONED_MS = 2 * MINUTE

/**
 * A page cannot reach the network or name a path, so it copies each file into the profile. From
 * there files go out one at a time, and can be sent again without the page.
 */
export function createUploads(
  parts: Parts,
  slots: Slots,
): Pick<Methods, Extract<keyof Methods, `uploads.${string}`>> {
  const { host, clock, closing, changes, accounts, log } = parts
  const folder = join(host.profileDir, 'uploads')
  const transfers = createTransfers(parts, slots)
  const entries = new Map<string, Entry>()
  /** By upload, so that no two pieces of work on one overlap. */
  const inTurn = createTurns()
  const oneAtATime = createLine()

  rmSync(folder, { recursive: true, force: true })
  closing.addEventListener('abort', () => entries.forEach((entry) => entry.stopWaiting?.()))

  function get(id: string): Entry {
    const entry = entries.get(id)
    if (entry) return entry
    throw new PlacardError('not_found', 'Placard has no such upload. Add the file again.')
  }

  function update(entry: Entry, change: Partial<Entry>) {
    Object.assign(entry, change)
    changes.announce('uploads')
  }

  const discardCopy = ({ path }: Entry) => rm(path, { force: true }).catch(() => {})
  const canRetry = ({ state, copied, draft }: Entry) =>
    (state === 'failed' || state === 'cancelled') && copied === draft.size

  function awaitMore(entry: Entry) {
    entry.stopWaiting = clock.after(ABANDONED_MS, () => {
      update(entry, { state: 'failed', problem: 'The file stopped arriving. Add it again.' })
      void discardCopy(entry)
    })
  }

  async function send(entry: Entry, stop: AbortSignal) {
    if (stop.aborted) return
    update(entry, { state: 'sending' })
    try {
      await transfers.send(entry, stop, (sent) => update(entry, { sent }))
      await discardCopy(entry)
      update(entry, { state: 'sent', sent: entry.draft.size, problem: null })
    } catch (error) {
      if (stop.aborted) return
      const isKnown = error instanceof PlacardError
      if (!isKnown) log.error('An upload failed', { error })
      const problem = isKnown ? error.message : 'The upload failed. The profile’s log has details.'
      update(entry, { state: 'failed', problem })
    }
  }

  function enqueue(entry: Entry) {
    entry.part = undefined
    update(entry, { state: 'queued', sent: 0, problem: null, stop: new AbortController() })
    const stop = AbortSignal.any([entry.stop.signal, closing])
    void oneAtATime(() => inTurn(entry.id, () => send(entry, stop)))
  }

  async function append(entry: Entry, offset: number, data: string) {
    if (entry.state !== 'copying') {
      throw new PlacardError('conflict', `The upload of ${entry.draft.filename} takes no more.`)
    }
    entry.part ??= Buffer.allocUnsafe(CHUNK_BYTES)
    const length = entry.part.write(data, 'base64')
    const copied = offset + length
    if (offset !== entry.copied) throw invalidField('offset', `Go on from byte ${entry.copied}.`)
    if (copied > entry.draft.size) throw invalidField('data', 'This is past the end of the file.')
    entry.stopWaiting?.()
    try {
      await appendFile(entry.path, entry.part.subarray(0, length), { mode: 0o600 })
    } catch (cause) {
      const problem = 'Placard cannot copy the file into its profile. Free some disk space.'
      update(entry, { state: 'failed', problem })
      await discardCopy(entry)
      throw new PlacardError('disk_error', problem, { cause })
    }
    update(entry, { copied })
    if (entry.state !== 'copying' || closing.aborted) return
    if (copied === entry.draft.size) enqueue(entry)
    else awaitMore(entry)
  }

  async function cancel(entry: Entry) {
    if (entry.state === 'sent') return
    entry.stop.abort()
    entry.stopWaiting?.()
    update(entry, { state: 'cancelled', problem: null })
    await inTurn(entry.id, async () => {
      if (entry.state === 'sent') return
      if (entry.copied < entry.draft.size) await discardCopy(entry)
      // An empty slot that cannot be deleted now stays in the list, where it can be deleted later.
      await transfers.release(entry).catch((error: unknown) => {
        log.error('An unused creative slot was left at VERSE', { error })
      })
    })
  }

  function present(entry: Entry): Upload {
    const { id, state, problem, slot } = entry
    const { accountId, name, filename, size } = entry.draft
    const doc = state === 'sent' && slot ? slots.find({ accountId, id: slot.id }) : undefined
    const done = state === 'copying' ? entry.copied : entry.sent
    const outcome = {
      problem,
      warnings: slot?.warnings ?? [],
      canRetry: canRetry(entry),
      creative: doc ? { accountId, ...doc } : null,
    }
    return { accountId, id, name, filename, size, state, done, ...outcome }
  }

  return {
    async 'uploads.begin'(draft) {
      requireWritable(accounts.get(draft.accountId, 'verse'))
      await mkdir(folder, { recursive: true, mode: 0o700 })
      if ([...entries.values()].filter(({ state }) => state !== 'sent').length >= MAX_UPLOADS) {
        const message = `${MAX_UPLOADS} uploads are unfinished. Wait for some, or dismiss them.`
        throw new PlacardError('too_large', message)
      }
      const id = randomUUID()
      const entry: Entry = {
        id,
        draft,
        path: join(folder, id),
        slot: null,
        state: 'copying',
        problem: null,
        copied: 0,
        sent: 0,
        stop: new AbortController(),
      }
      entries.set(id, entry)
      awaitMore(entry)
      changes.announce('uploads')
      return { id }
    },
    'uploads.append': ({ id, offset, data }) => inTurn(id, () => append(get(id), offset, data)),
    'uploads.list': () => ({ rows: [...entries.values()].map(present) }),
    'uploads.cancel': ({ id }) => cancel(get(id)),
    'uploads.retry'({ id }) {
      if (!canRetry(get(id))) {
        const message = 'Only a whole file that failed or was cancelled can be sent again.'
        throw new PlacardError('conflict', message)
      }
      enqueue(get(id))
    },
    async 'uploads.dismiss'({ id }) {
      const entry = get(id)
      await cancel(entry)
      entries.delete(id)
      changes.announce('uploads')
      await discardCopy(entry)
    },
  }
}
