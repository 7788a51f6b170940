import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import { uploadDraft } from '../../../../shared/contract/creatives.ts'
import { hasCode, isSetback } from '../../../../shared/errors.ts'
import { cancelled } from '../../../clock.ts'
import type { Parts } from '../../../parts.ts'
import { stored } from '../../../store/stored.ts'
import { createTransfers, type Slots, type Transfer } from './transfer.ts'
import type { Copy } from './upload-copies.ts'

const uploadInput = z.object({
  draft: uploadDraft,
  begunAt: z.number(),
  /** Without its address, which lets anyone write to the creative and is never stored. */
  slot: z.object({ id: z.string(), status: z.string(), warnings: z.array(z.string()) }).nullable(),
})
type Input = z.output<typeof uploadInput>

export type UploadJobs = ReturnType<typeof createUploadJobs>
export type UploadJob = ReturnType<UploadJobs['all']>[number]

/** Sends whole files from `folder`, one at a time for each account, and goes on after a restart. */
export function createUploadJobs(parts: Parts, slots: Slots, folder: string) {
  const { jobs, scheduler, changes, log } = parts
  const transfers = new Map<string, Transfer>()
  /** The bytes sent, by the id of each upload that is being sent now. */
  const progress = new Map<string, number>()

  const filesOf = (id: string) => [join(folder, id), join(folder, `${id}.thumbnail`)] as const
  const discardFiles = (id: string) =>
    Promise.all(filesOf(id).map((path) => rm(path, { force: true }).catch(() => {})))
  const hasFile = (id: string, { draft }: Input) =>
    statSync(filesOf(id)[0], { throwIfNoEntry: false })?.size === draft.size

  /** A slot from before a restart has no address. It is read afresh, since the file may be in it. */
  async function transferOf(accountId: string, id: string, input: Input): Promise<Transfer> {
    const known = transfers.get(id)
    if (known?.draft.accountId === accountId) return known
    const [path, thumbnailPath] = filesOf(id)
    const thumbnail = await readFile(thumbnailPath, 'utf8').catch(() => undefined)
    const transfer: Transfer = { draft: { ...input.draft, accountId, thumbnail }, path, slot: null }
    if (input.slot) {
      await scheduler.runNow(accountId, ['creatives'])
      if (slots.find({ accountId, id: input.slot.id }))
        transfer.slot = { ...input.slot, url: '', expiresAt: 0 }
    }
    transfers.set(id, transfer)
    return transfer
  }

  function report(id: string, sent: number) {
    progress.set(id, sent)
    changes.announce('uploads')
  }

  const uploads = jobs.define({
    name: 'upload',
    topic: 'uploads',
    input: stored('upload', uploadInput),
    async run({ accountId, id, input, signal, save }) {
      if (!hasFile(id, input)) return { fail: 'Placard’s copy of the file is gone. Add it again.' }
      const transfer = await transferOf(accountId, id, input)
      const reserve: Slots['reserve'] = async (draft) => {
        const slot = (transfer.slot = await slots.reserve(draft))
        save({
          ...input,
          slot: { id: slot.id, status: slot.status, warnings: slot.warnings ?? [] },
        })
        return slot
      }
      try {
        report(id, 0)
        const sender = createTransfers(parts, { ...slots, reserve })
        await sender.send(transfer, signal, (sent) => report(id, sent))
        await discardFiles(id)
        transfers.delete(id)
        return undefined
      } catch (error) {
        if (signal.aborted) throw cancelled()
        // A large file is not sent again and again unasked, so only a locked vault is waited out.
        if (!isSetback(error) || hasCode(error, 'vault_locked')) throw error
        return { fail: error.message }
      } finally {
        progress.delete(id)
      }
    },
  })

  const all = () =>
    uploads.allSteps().map((step) => ({
      ...step,
      sent: progress.get(step.id),
      canRetry: ['failed', 'cancelled'].includes(step.state) && hasFile(step.id, step.input),
    }))

  return {
    all,
    add({ id, begunAt, draft: { thumbnail, ...draft } }: Copy) {
      // Beside the file, because the list of uploads reads every job many times a second.
      if (thumbnail) writeFileSync(filesOf(id)[1], thumbnail, { mode: 0o600 })
      const input = { draft, begunAt, slot: null }
      uploads.add(`Upload ${draft.filename}`, [{ accountId: draft.accountId, id, input }])
    },
    /** Stops it, and gives up its slot. */
    async cancel(id: string) {
      const find = () => uploads.allSteps().find((step) => step.id === id)
      const jobId = find()?.jobId
      if (!jobId) return
      jobs.cancelFailed(jobId)
      await jobs.cancel(jobId)
      const step = find()
      if (!step || step.state === 'done') return
      try {
        await createTransfers(parts, slots).release(
          await transferOf(step.accountId, id, step.input),
        )
      } catch (error) {
        // It stays in the list of creatives, where it can be deleted later.
        log.error('An unused creative slot was left at VERSE', { error })
      }
    },
    async forget({ jobId, id }: { jobId: string; id: string }) {
      jobs.remove(jobId)
      transfers.delete(id)
      await discardFiles(id)
    },
    /** Deletes half-copied files, and forgets the uploads that were sent before this start. */
    tidy() {
      const steps = uploads.allSteps()
      const unsent = steps.filter(({ state }) => state !== 'done')
      const kept = new Set<string>(unsent.flatMap(({ id }) => filesOf(id)))
      const paths = existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : []
      for (const path of kept.size === 0 ? [folder] : paths)
        if (!kept.has(path)) rmSync(path, { recursive: true, force: true })
      for (const { jobId, state } of steps) if (state === 'done') jobs.remove(jobId)
    },
  }
}
