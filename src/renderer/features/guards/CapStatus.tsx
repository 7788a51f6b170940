import type { SpendCap } from '../../../shared/contract/guards.ts'
import { Status, type Tone } from '../../components/Status.tsx'

const STATES: Record<SpendCap['state'], [Tone, string]> = {
  off: ['quiet', 'Off'],
  watching: ['good', 'Watching'],
  holding: ['warning', 'Paused until tomorrow'],
  reached: ['busy', 'Left to you today'],
}

export function CapStatus({ cap }: { cap: SpendCap }) {
  if (cap.problem && cap.state !== 'off') return <Status tone="bad">Needs attention</Status>
  if (cap.pausedBy && cap.enabled) return <Status tone="warning">Paused, not by this cap</Status>
  const [tone, words] = STATES[cap.state]
  return <Status tone={tone}>{words}</Status>
}
