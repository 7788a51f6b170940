import { randomUUID } from 'node:crypto'
import type { Ref } from '../../../shared/contract/common.ts'
import { hasCode } from '../../../shared/errors.ts'
import { keyOf } from '../store.ts'
import type { CapParts } from './context.ts'
import type { Holds } from './holds.ts'
import { type Hold, isOwnPause, reasonToResume } from './rules.ts'

/** Ends the guard's own pause when that is due, and never anyone else's. */
export function createResume(parts: CapParts, holds: Holds, isBeingEdited: (ref: Ref) => boolean) {
  const { caps, closing, platform, today, statusChanges } = parts
  const { campaignStatus } = platform.lookups
  const sending = new Map<string, Promise<unknown>>()

  async function send(ref: Ref, hold: Hold, reason: string) {
    const isRepeat = hold.phase === 'resuming'
    const key = isRepeat ? hold.key : randomUUID()
    caps.record(ref, { hold: { ...hold, phase: 'resuming', key, reason } }, { durable: true })
    /** The next try takes a new key, because this one would only replay the answer. */
    const startOver = () => {
      if (caps.get(ref).hold) caps.record(ref, { hold: { ...hold, phase: 'paused' } })
    }
    try {
      const options = { by: 'guard', lane: 'watch', key, isRepeat, withdraw: closing } as const
      const { doc } = await platform.campaigns.edit(ref, { status: 'live' }, options)
      holds.end(ref, doc.status)
    } catch (error) {
      if (hasCode(error, 'service_rejected')) startOver()
      if (!hasCode(error, 'contradicted')) throw error
      const status = await campaignStatus(ref, 'watch')
      if (status !== 'paused') return holds.end(ref, status)
      // The first try may have worked, and someone may have paused the campaign since.
      const changes = isRepeat ? await statusChanges(ref, { since: hold.since, lane: 'watch' }) : []
      if (!changes) return holds.handOver(ref, 'someone else')
      startOver()
      throw error
    }
  }

  return {
    /** Resolves once no resumption of the campaign is on its way to VERSE. */
    settled: async (ref: Ref) => void (await sending.get(keyOf(ref))?.catch(() => {})),

    async resumeIfDue(ref: Ref, { since }: Hold) {
      const status = await campaignStatus(ref, 'watch')
      if (status !== 'paused') return holds.end(ref, status)
      const due = () => {
        const cap = caps.get(ref)
        const reason = cap.hold && reasonToResume(cap, cap.hold, today(ref))
        return cap.hold && reason ? { hold: cap.hold, reason } : undefined
      }
      if (!due()) return
      const changes = await statusChanges(ref, { since, lane: 'watch' })
      const still = due()
      if (!still || isBeingEdited(ref)) return
      if (!isOwnPause(still.hold, changes)) return holds.handOver(ref, 'someone else')
      const sent = send(ref, still.hold, still.reason)
      sending.set(keyOf(ref), sent)
      await sent.finally(() => sending.delete(keyOf(ref)))
    },
  }
}
