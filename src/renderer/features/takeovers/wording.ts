import type { Reach, Takeover } from '../../../shared/contract/takeovers.ts'
import { plural } from '../../../shared/plural.ts'
import { formatCount } from '../../components/format.ts'
import type { Tone } from '../../components/Status.tsx'

interface Wording {
  tone: Tone
  word: string
  meaning: string
}

export const REACH_WORDING: Record<Reach, Wording> = {
  failed: { tone: 'bad', word: 'Failed', meaning: 'VERSE refused it.' },
  skipped: { tone: 'bad', word: 'Not sent', meaning: 'It was cancelled before its turn.' },
  changed: {
    tone: 'warning',
    word: 'Changed since',
    meaning: 'It has been given another playlist.',
  },
  offline: { tone: 'bad', word: 'Offline', meaning: 'It cannot show it until it reconnects.' },
  unconfirmed: { tone: 'warning', word: 'Unconfirmed', meaning: 'VERSE has not shown the change.' },
  waiting: { tone: 'busy', word: 'Sending', meaning: '' },
  showing: { tone: 'good', word: 'Confirmed', meaning: '' },
}

const SHORTFALLS = ['waiting', 'offline', 'failed', 'skipped', 'unconfirmed', 'changed'] as const

/** One sentence on where a takeover stands. */
export function describeTakeover({ name, state, screens, total, left }: Takeover): string {
  if (state === 'ending') return `Putting back ${plural(left, 'screen')} after “${name}”.`
  if (state === 'incomplete') return `${plural(left, 'screen')} could not be taken off “${name}”.`
  if (!screens) return `“${name}” has ended.`
  const others = SHORTFALLS.filter((reach) => screens[reach] > 0).map(
    (reach) => `${formatCount(screens[reach])} ${REACH_WORDING[reach].word.toLowerCase()}`,
  )
  const reached = `${formatCount(screens.showing)} of ${plural(total, 'screen')}`
  return `“${name}” is on ${reached}${others.length > 0 ? ` (${others.join(', ')})` : ''}.`
}
