import { DAY, HOUR, isoDate } from '../../common/clock.ts'
import { cycle } from '../../common/random.ts'
import { amend, review, type Campaign } from '../campaign.ts'
import { forecast } from '../forecast.ts'
import { opensAt, type Targets } from '../plan.ts'
import type { World } from '../request.ts'
import type { Workspace } from '../workspace.ts'

interface Brief {
  name: string
  theme: keyof typeof THEMES
  pounds: number
  /** First and last day, counted from today. */
  days: [number, number]
  pace?: number
  standing?: Campaign['standing']
}

const THEMES = {
  coffee: {
    category: 'f-and-b',
    creatives: [0, 1],
    targets: {
      cities: ['london', 'manchester'],
      venue_types: ['cafe'],
      daypart: { start: '06:00', end: '11:00' },
    },
  },
  lunch: {
    category: 'f-and-b',
    creatives: [2],
    targets: {
      cities: ['london', 'birmingham', 'leeds'],
      venue_types: ['cafe', 'restaurant'],
      daypart: { start: '11:00', end: '14:30' },
    },
  },
  fitness: {
    category: 'fitness',
    creatives: [3, 4],
    targets: { cities: ['manchester', 'edinburgh'], venue_types: ['gym'], daypart: null },
  },
  evening: {
    category: 'entertainment',
    creatives: [5],
    targets: {
      cities: ['bristol', 'london'],
      venue_types: ['bar', 'restaurant'],
      daypart: { start: '17:00', end: '23:00' },
    },
  },
  retail: {
    category: 'retail',
    creatives: [4, 6],
    targets: {
      cities: ['london', 'glasgow', 'leeds'],
      venue_types: ['cafe', 'gym'],
      daypart: null,
    },
  },
} satisfies Record<string, { category: string; creatives: number[]; targets: Targets }>

// The first six cover every status, so that a small workspace has them all too.
const BRIEFS: Brief[] = [
  { name: 'Morning flat white', theme: 'coffee', pounds: 1500, days: [-12, 16] },
  {
    name: 'Quiz night Thursdays',
    theme: 'evening',
    pounds: 900,
    days: [-20, 22],
    standing: 'paused',
  },
  { name: 'Bottomless brunch', theme: 'lunch', pounds: 1200, days: [6, 34] },
  {
    name: 'Oat milk, no extra charge',
    theme: 'coffee',
    pounds: 750,
    days: [3, 24],
    standing: 'pending_review',
  },
  { name: 'Cold brew launch', theme: 'coffee', pounds: 2400, days: [-150, -105] },
  {
    name: 'Two-for-one cocktails',
    theme: 'evening',
    pounds: 600,
    days: [2, 16],
    standing: 'rejected',
  },
  { name: 'First month free', theme: 'fitness', pounds: 3200, days: [-24, 20], pace: 0.55 },
  { name: 'Lunch for under a tenner', theme: 'lunch', pounds: 2000, days: [-18, 12], pace: 1.5 },
  { name: 'Loyalty app sign-ups', theme: 'retail', pounds: 8500, days: [-75, 45], pace: 0.98 },
  { name: 'Gift cards', theme: 'retail', pounds: 1800, days: [-26, 2], pace: 0.97 },
  { name: 'Live music weekends', theme: 'evening', pounds: 1400, days: [-9, 33], pace: 1.04 },
  { name: 'Personal training taster', theme: 'fitness', pounds: 950, days: [14, 42] },
  { name: 'Student discount', theme: 'retail', pounds: 1650, days: [-100, -70], pace: 0.94 },
  { name: 'Terrace reopening', theme: 'evening', pounds: 1100, days: [-210, -180] },
  { name: 'Bring a friend', theme: 'fitness', pounds: 700, days: [-15, 25], standing: 'paused' },
  { name: 'Soup of the day', theme: 'lunch', pounds: 850, days: [-62, -34] },
  { name: 'Pastry and coffee bundle', theme: 'coffee', pounds: 1250, days: [-5, 23], pace: 0.99 },
  { name: 'Early riser classes', theme: 'fitness', pounds: 1900, days: [-48, -8], pace: 0.88 },
]

function seedCampaign({ clock, random }: World, creativeIds: string[], index: number): Campaign {
  const now = clock.worldTime()
  const { name, theme, pounds, days, pace = 1, standing = 'running' } = cycle(BRIEFS, index)
  const { category, targets, creatives } = THEMES[theme]
  const round = Math.floor(index / BRIEFS.length)
  const schedule = { starts: isoDate(now + days[0] * DAY), ends: isoDate(now + days[1] * DAY) }
  const plan = { budget: (pounds + (round % 20) * 50) * 100, targets, schedule }
  const { rate, band } = forecast(plan)
  const campaign: Campaign = {
    ...plan,
    id: random.id('cmp'),
    name: round === 0 ? name : `${name}, wave ${round + 1}`,
    category,
    standing: 'pending_review',
    createdAt: Math.min(opensAt(schedule), now) - random.between(HOUR, 3 * DAY),
    rate,
    scanRate: band.scan_rate_est * (0.7 + 0.6 * random.fraction()),
    pace,
    creatives: creatives.map((position) => cycle(creativeIds, position)),
    weights: {},
    runs: [],
  }
  if (standing !== 'pending_review') review(campaign, standing !== 'rejected', campaign.createdAt)
  if (standing === 'paused') amend(campaign, { standing }, now - random.between(2, 5) * DAY)
  return campaign
}

export function seedCampaigns(
  world: World,
  { campaigns, creatives }: Workspace,
  count: number,
): void {
  const creativeIds = creatives.all().map(({ id }) => id)
  const seeded = Array.from({ length: count }, (_, index) =>
    seedCampaign(world, creativeIds, index),
  )
  for (const campaign of seeded.toSorted((a, b) => a.createdAt - b.createdAt))
    campaigns.add(campaign)
}
