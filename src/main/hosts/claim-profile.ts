import { setTimeout as sleep } from 'node:timers/promises'
import { PlacardError } from '../../shared/errors.ts'
import { SECOND } from '../../shared/time.ts'
import { askOwner, type Welcome, type Wish } from './handover.ts'
import { tryLock } from './profile-lock.ts'

/** Long enough for an owner to finish starting or stopping, or to set up the sandbox. */
const PATIENCE_MS = 60 * SECOND
const RETRY_MS = 100

export type Claim = { release: () => void } | { owner: Welcome }

/** One process owns a profile: this one becomes the owner, or passes its wish to the one that is. */
export async function claimProfile(profileDir: string, wish: Wish): Promise<Claim> {
  const patience = AbortSignal.timeout(PATIENCE_MS)
  while (!patience.aborted) {
    const release = tryLock(profileDir)
    if (release) return { release }
    const answer = await askOwner(profileDir, wish, patience)
    if (answer && 'refusal' in answer) throw new PlacardError('conflict', answer.refusal)
    if (answer) return { owner: answer }
    await sleep(RETRY_MS)
  }
  throw new PlacardError(
    'conflict',
    `Another Placard is using ${profileDir} and does not answer. Quit it, or choose another folder with --profile.`,
  )
}
