import { randomUUID } from 'node:crypto'
import { appendFile, mkdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { CHUNK_BYTES, type UploadDraft } from '../../../../shared/contract/creatives.ts'
import { explained, invalidField, PlacardError } from '../../../../shared/errors.ts'
import { MINUTE } from '../../../../shared/time.ts'
import type { Parts } from '../../../parts.ts'
import { createTurns } from '../../../turns.ts'

/** A file on its way from a page into the profile. */
export interface Copy {
  id: string
  draft: UploadDraft
  begunAt: number
  state: 'copying' | 'failed' | 'cancelled'
  problem: string | null
  copied: number
  /** Reused for every part, since a new buffer for each would pile up until a full collection. */
  part?: Buffer | undefined
  stopWaiting?: () => void
}

/** A page that was closed or reloaded sends no more of its file. */
const ABANDONED_MS = 2 * MINUTE

/** Takes files in parts. `onWhole` takes each over once all of it is in `folder`, under its id. */
export function createCopies(
  { clock, closing, changes }: Pick<Parts, 'clock' | 'closing' | 'changes'>,
  folder: string,
  onWhole: (copy: Copy) => void,
) {
  const copies = new Map<string, Copy>()
  /** By upload, so that no two pieces of work on one overlap. */
  const inTurn = createTurns()
  let lastBegunAt = 0
  closing.addEventListener('abort', () => copies.forEach((copy) => copy.stopWaiting?.()))

  async function giveUp(copy: Copy, state: Copy['state'], problem: string | null) {
    copy.stopWaiting?.()
    Object.assign(copy, { state, problem, part: undefined })
    changes.announce('uploads')
    await rm(join(folder, copy.id), { force: true }).catch(() => {})
  }

  function awaitMore(copy: Copy) {
    const problem = 'The file stopped arriving. Add it again.'
    copy.stopWaiting = clock.after(ABANDONED_MS, () => void giveUp(copy, 'failed', problem))
  }

  async function append(copy: Copy, offset: number, data: string) {
    if (copy.state !== 'copying' || !copies.has(copy.id)) throw takesNoMore(copy.draft)
    copy.part ??= Buffer.allocUnsafe(CHUNK_BYTES)
    const length = copy.part.write(data, 'base64')
    if (offset !== copy.copied) throw invalidField('offset', `Go on from byte ${copy.copied}.`)
    if (offset + length > copy.draft.size)
      throw invalidField('data', 'This is past the end of the file.')
    copy.stopWaiting?.()
    const isLast = offset + length === copy.draft.size
    try {
      const options = { mode: 0o600, flush: isLast }
      await appendFile(join(folder, copy.id), copy.part.subarray(0, length), options)
    } catch (cause) {
      const problem = 'Placard cannot copy the file into its profile. Free some disk space.'
      await giveUp(copy, 'failed', problem)
      throw new PlacardError('disk_error', problem, { cause })
    }
    copy.copied += length
    changes.announce('uploads')
    if (closing.aborted) return
    if (!isLast) return awaitMore(copy)
    try {
      onWhole(copy)
      copies.delete(copy.id)
    } catch (error) {
      await giveUp(copy, 'failed', explained(error).message)
      throw error
    }
  }

  return {
    all: () => [...copies.values()],
    find: (id: string) => copies.get(id),
    makeFolder: () => mkdir(folder, { recursive: true, mode: 0o700 }),
    begin(draft: UploadDraft): string {
      // No two begin at the same moment, so that they have an order.
      const begunAt = (lastBegunAt = Math.max(lastBegunAt + 1, Math.round(clock.now())))
      const id = randomUUID()
      const copy: Copy = { id, draft, begunAt, state: 'copying', problem: null, copied: 0 }
      copies.set(id, copy)
      awaitMore(copy)
      changes.announce('uploads')
      return id
    },
    append: (copy: Copy, offset: number, data: string) =>
      inTurn(copy.id, () => append(copy, offset, data)),
    /** Does nothing to a file whose last part has come meanwhile. */
    cancel: (id: string) =>
      inTurn(id, async () => {
        const copy = copies.get(id)
        if (copy) await giveUp(copy, 'cancelled', null)
      }),
    forget(id: string) {
      if (copies.delete(id)) changes.announce('uploads')
    },
  }
}

export const takesNoMore = ({ filename }: UploadDraft) =>
  new PlacardError('conflict', `The upload of ${filename} takes no more.`)
