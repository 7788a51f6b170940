import { isDeepStrictEqual } from 'node:util'
import { describeDaypart } from '../../../../shared/daypart.ts'
import { formatMoney, toUnits } from '../../../../shared/money.ts'
import { HOUR } from '../../../../shared/time.ts'
import type { CampaignDoc, CampaignEdit } from '../../../edits/docs.ts'
import { type Fields, quoted } from '../../../edits/fields.ts'
import { KNOWN_STATUSES } from './wire.ts'

const asSet = (words: string[]) => new Set(words.map((word) => word.toLowerCase()))
const sameWords = (a: string[], b: string[]) => isDeepStrictEqual(asSet(a), asSet(b))

/** VERSE may count a day in a zone of its own, and so give a time on the UTC day before or after. */
function isOnDay(instant: string | null | undefined, day: string, time: string): boolean {
  if (!instant) return false
  if (instant.startsWith(day)) return true
  const distance = Math.abs(Date.parse(instant) - Date.parse(`${day}T${time}Z`))
  return distance <= 12 * HOUR && !instant.includes('T00:00:00')
}

/** VERSE may scale weights to add up to 1. */
function sameWeights(asked: Record<string, number>, shown: Record<string, number>): boolean {
  const entries = Object.entries(asked)
  const total = entries.reduce((sum, [, weight]) => sum + weight, 0)
  const holds = (scale: number) =>
    entries.every(([id, weight]) => Math.abs((shown[id] ?? 1) - weight / scale) < 0.005)
  return holds(1) || holds(total)
}

export const campaignFields: Fields<CampaignDoc, CampaignEdit> = {
  name: { label: 'name', of: (row) => row.name, describe: quoted },
  category: {
    label: 'category',
    of: (row) => row.category,
    matches: (asked, shown) => sameWords([asked], [shown]),
    describe: quoted,
    storedAs: ['category'],
  },
  status: {
    label: 'status',
    of: (row) => row.status,
    matches(asked, shown) {
      if (!KNOWN_STATUSES.includes(shown)) return undefined
      // A campaign that is resumed before its first day is scheduled.
      return shown === asked || (asked === 'live' && shown === 'scheduled')
    },
    restoring(shown) {
      if (shown === 'paused') return shown
      return shown === 'live' || shown === 'scheduled' ? 'live' : undefined
    },
    describe: quoted,
  },
  budget: {
    label: 'budget',
    of: (row) => row.budget,
    matches: (asked, shown) =>
      asked.currency === shown.currency && toUnits(asked.amount) === toUnits(shown.amount),
    describe: (budget) => formatMoney(budget),
  },
  schedule: {
    label: 'schedule',
    of: ({ starts, ends }) =>
      starts && ends ? { starts: starts.slice(0, 10), ends: ends.slice(0, 10) } : undefined,
    matches: (asked, _, row) =>
      isOnDay(row.starts, asked.starts, '00:00:00') && isOnDay(row.ends, asked.ends, '23:59:59'),
    describe: ({ starts, ends }) => `${starts} to ${ends}`,
  },
  targets: {
    label: 'targets',
    of: (row) => row.targets,
    matches: (asked, shown) =>
      sameWords(asked.cities, shown.cities) &&
      sameWords(asked.venueTypes, shown.venueTypes) &&
      isDeepStrictEqual(asked.daypart, shown.daypart),
    describe: ({ cities, venueTypes, daypart }) =>
      [
        cities.join(', ') || 'every city',
        venueTypes.join(', ') || 'every type of venue',
        daypart ? describeDaypart(daypart) : 'all day',
      ].join('; '),
    storedAs: ['targets'],
  },
  creativeIds: {
    label: 'creatives',
    of: (row) => row.creativeIds,
    matches: (asked, shown) => isDeepStrictEqual(new Set(asked), new Set(shown)),
    describe: (ids) => ids.join(', ') || 'none',
    storedAs: ['creativeIds'],
  },
  creativeWeights: {
    label: 'weights',
    of: (row) => row.creativeWeights,
    matches: sameWeights,
    // A creative with no weight has the weight 1, which must be sent to undo another.
    restoring: (shown, asked) =>
      Object.keys(shown).length > 0
        ? shown
        : Object.fromEntries(Object.keys(asked).map((id) => [id, 1])),
    describe: (weights) =>
      Object.entries(weights)
        .map(([id, weight]) => `${id}: ${weight}`)
        .join(', ') || 'none',
    storedAs: ['creativeWeights'],
  },
}
