import { join } from 'node:path'
import {
  type creativeMethods,
  MAX_UPLOADS,
  type Upload,
} from '../../../../shared/contract/creatives.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import { requireWritable } from '../../../accounts/writable.ts'
import type { Parts } from '../../../parts.ts'
import { createTurns } from '../../../turns.ts'
import type { Slots } from './transfer.ts'
import { type Copy, createCopies, takesNoMore } from './upload-copies.ts'
import { createUploadJobs, type UploadJob } from './upload-jobs.ts'

type Methods = Handlers<typeof creativeMethods>

const STATES = {
  scheduled: 'queued',
  waiting: 'queued',
  done: 'sent',
  failed: 'failed',
  skipped: 'cancelled',
  cancelled: 'cancelled',
} as const

function presentCopy({ id, draft, state, problem, copied }: Copy): Upload {
  const { accountId, name, filename, size } = draft
  const outcome = { problem, warnings: [], canRetry: false, creative: null }
  return {
    accountId,
    id,
    name,
    filename,
    size,
    state,
    done: state === 'copying' ? copied : 0,
    ...outcome,
  }
}

/**
 * A page cannot reach the network or name a path, so it copies each file into the profile. From
 * there a stored job sends it, and can send it again without the page.
 */
export function createUploads(
  parts: Parts,
  slots: Slots,
): Pick<Methods, Extract<keyof Methods, `uploads.${string}`>> {
  const { host, accounts, jobs, log } = parts
  const folder = join(host.profileDir, 'uploads')
  const sending = createUploadJobs(parts, slots, folder)
  const copies = createCopies(parts, folder, (copy) => sending.add(copy))
  /** By upload, so that a retry does not begin while a cancellation is giving up the slot. */
  const inTurn = createTurns()
  try {
    sending.tidy()
  } catch (error) {
    log.warn('Old uploads could not be deleted', { error })
  }

  function presentJob({
    accountId,
    id,
    input,
    message,
    sent,
    canRetry,
    ...job
  }: UploadJob): Upload {
    const { name, filename, size } = input.draft
    const state = job.state === 'waiting' && sent !== undefined ? 'sending' : STATES[job.state]
    const doc = state === 'sent' && input.slot && slots.find({ accountId, id: input.slot.id })
    return {
      accountId,
      id,
      name,
      filename,
      size,
      state,
      done: state === 'sent' ? size : (sent ?? 0),
      problem: message,
      warnings: input.slot?.warnings ?? [],
      canRetry,
      creative: doc ? { accountId, ...doc } : null,
    }
  }

  const list = () =>
    [
      ...copies.all().map((copy) => ({ at: copy.begunAt, row: presentCopy(copy) })),
      ...sending.all().map((job) => ({ at: job.input.begunAt, row: presentJob(job) })),
    ]
      .toSorted((a, b) => a.at - b.at)
      .map(({ row }) => row)

  function jobOf(id: string): UploadJob {
    const job = sending.all().find((each) => each.id === id)
    if (job) return job
    throw new PlacardError('not_found', 'Placard has no such upload. Add the file again.')
  }

  async function cancel(id: string) {
    await copies.cancel(id)
    if (!copies.find(id)) await sending.cancel(jobOf(id).id)
  }

  return {
    async 'uploads.begin'(draft) {
      requireWritable(accounts.get(draft.accountId, 'verse'))
      await copies.makeFolder()
      if (list().filter(({ state }) => state !== 'sent').length >= MAX_UPLOADS) {
        const message = `${MAX_UPLOADS} uploads are unfinished. Wait for some, or dismiss them.`
        throw new PlacardError('too_large', message)
      }
      return { id: copies.begin(draft) }
    },
    'uploads.append'({ id, offset, data }) {
      const copy = copies.find(id)
      if (copy) return copies.append(copy, offset, data)
      throw takesNoMore(jobOf(id).input.draft)
    },
    'uploads.list': () => ({ rows: list() }),
    'uploads.cancel': ({ id }) => inTurn(id, () => cancel(id)),
    'uploads.retry': ({ id }) =>
      inTurn(id, async () => {
        const job = copies.find(id) ? undefined : jobOf(id)
        if (!job?.canRetry) {
          const message = 'Only a whole file that failed or was cancelled can be sent again.'
          throw new PlacardError('conflict', message)
        }
        jobs.retry(job.jobId, job.state === 'failed' ? 'failed' : 'cancelled')
      }),
    'uploads.dismiss': ({ id }) =>
      inTurn(id, async () => {
        await cancel(id)
        if (copies.find(id)) copies.forget(id)
        else await sending.forget(jobOf(id))
      }),
  }
}
