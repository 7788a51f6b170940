import type { Ref } from '../../../../shared/contract/common.ts'
import type { UploadDraft } from '../../../../shared/contract/creatives.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import { describeWait, MINUTE } from '../../../../shared/time.ts'
import { cancelled } from '../../../clock.ts'
import { isSafeLink } from '../../../net/signed-link.ts'
import type { Parts } from '../../../parts.ts'
import type { CreativeDoc, Slot } from './wire.ts'

export interface Slots {
  reserve: (draft: UploadDraft) => Promise<Slot>
  release: (ref: Ref) => Promise<{ warnings: string[] }>
  /** Records that the file has arrived, and follows its transcoding. */
  filled: (ref: Ref, draft: UploadDraft, slot: Slot) => void
  find: (ref: Ref) => CreativeDoc | undefined
}

export interface Transfer {
  draft: UploadDraft
  /** Placard's own copy of the file. */
  path: string
  /** Kept in memory only: its address lets anyone write to the creative. */
  slot: Slot | null
}

const STALL_MS = MINUTE
const MAX_RENEWALS = 2

/** Assumed: how a storage host says that an address has expired or is no longer good. */
const EXPIRED = new Set([401, 403, 404, 410])

const ARRIVED = new Set(['transcoding', 'ready', 'rejected'])

export function createTransfers({ host, clock, accounts }: Parts, slots: Slots) {
  /** A slot that VERSE has begun to work on is a creative, even if the upload's reply was lost. */
  function hasArrived({ draft: { accountId }, slot }: Transfer): boolean {
    const status = slot && slots.find({ accountId, id: slot.id })?.status
    return ARRIVED.has(status ?? '')
  }

  async function release(transfer: Transfer): Promise<void> {
    if (!transfer.slot || hasArrived(transfer)) return
    await slots.release({ accountId: transfer.draft.accountId, id: transfer.slot.id })
    transfer.slot = null
  }

  async function put(
    { draft: { accountId, type, size }, path }: Transfer,
    url: string,
    stop: AbortSignal,
    report: (sent: number) => void,
  ): Promise<number> {
    if (stop.aborted) throw cancelled()
    if (!isSafeLink(url, accounts.get(accountId).baseUrl)) {
      const message = 'VERSE gave an upload address that is not https, so the file was not sent.'
      throw new PlacardError('bad_reply', message)
    }
    const ended = new AbortController()
    const watch = () => clock.after(STALL_MS, () => ended.abort())
    let stopWatching = watch()
    const onProgress = (sent: number) => {
      if (ended.signal.aborted) return
      stopWatching()
      stopWatching = watch()
      report(sent)
    }
    try {
      const signal = AbortSignal.any([stop, ended.signal])
      return await host.upload({ url, path, type, size, signal, onProgress })
    } catch (cause) {
      if (stop.aborted) throw cancelled()
      if (cause instanceof PlacardError && !ended.signal.aborted) throw cause
      const what = ended.signal.aborted ? `stalled for ${describeWait(STALL_MS)}` : 'broke off'
      const message = `The upload to ${new URL(url).host} ${what}. Check your connection and retry.`
      throw new PlacardError('unreachable', message, { cause })
    } finally {
      stopWatching()
      ended.abort()
    }
  }

  /** No route renews an address, so an expired slot is deleted and another reserved. */
  async function send(transfer: Transfer, stop: AbortSignal, report: (sent: number) => void) {
    const { draft } = transfer
    if (transfer.slot && transfer.slot.expiresAt <= clock.now()) await release(transfer)
    for (let renewals = 0; ; renewals++) {
      const slot = (transfer.slot ??= await slots.reserve(draft))
      const status = hasArrived(transfer) ? 200 : await put(transfer, slot.url, stop, report)
      if (status >= 200 && status < 300) {
        return slots.filled({ accountId: draft.accountId, id: slot.id }, draft, slot)
      }
      if (!EXPIRED.has(status) || renewals === MAX_RENEWALS) throw refusal(status)
      await release(transfer)
      report(0)
    }
  }

  return { send, release }
}

const ADVICE: Record<number, string> = {
  407: 'A proxy on the way wants a password, which Placard cannot give. Use another network.',
  411: 'It was not told the file’s length, which a proxy on the way may drop. Use another network.',
  413: 'Export it smaller.',
}

function refusal(status: number): PlacardError {
  const next = ADVICE[status] ?? 'Retry, and tell VERSE if it happens again.'
  const message = `VERSE’s upload host refused the file (HTTP ${status}). ${next}`
  return new PlacardError('service_rejected', message)
}
