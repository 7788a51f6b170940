import { DAY, isoTime } from '../../common/clock.ts'
import type { Random } from '../../common/random.ts'
import type { Workspace } from '../workspace.ts'

export type Diff = Record<string, { from: unknown; to: unknown }>

export interface Entry {
  id: string
  at: string
  actor: { type: string; id: string; email?: string }
  action: string
  entity: { type: string; id: string }
  ip: string | null
  user_agent?: string
  diff: Diff
}

export type Author = Pick<Entry, 'actor' | 'ip' | 'user_agent'>

export const SYSTEM: Author = { actor: { type: 'system', id: 'verse' }, ip: null }
export const API_TOKEN: Author = { actor: { type: 'token', id: 'tok_sandbox' }, ip: '127.0.0.1' }

const STAFF = ['ops', 'marketing', 'finance'].map((desk, index): Author => ({
  actor: { type: 'user', id: `usr_${desk}`, email: `${desk}@lantern.example` },
  ip: `203.0.113.${20 + index}`,
  user_agent: 'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) Safari/605.1.15',
}))

const gbp = (amount: number) => ({ amount, currency: 'GBP' })
const targets = (cities: string[], end: string) => ({ cities, daypart: { start: '07:00', end } })

const PAST: [action: string, diff: Diff][] = [
  ['campaign.paused', { status: { from: 'live', to: 'paused' } }],
  ['campaign.resumed', { status: { from: 'paused', to: 'live' } }],
  [
    'campaign.updated',
    {
      budget: { from: gbp(1200), to: gbp(1500) },
      targets: { from: targets(['london'], '11:00'), to: targets(['london', 'leeds'], '14:00') },
    },
  ],
  ['screen.updated', { ad_ratio: { from: 0.2, to: 0.3 } }],
  ['screen.updated', { label: { from: 'New screen', to: 'Window' } }],
  ['payout.paid', { status: { from: 'pending', to: 'paid' } }],
]

/** Believable entries about the workspace's own things, oldest first, over the 90 days to `now`. */
export function history(random: Random, workspace: Workspace, count: number, now: number): Entry[] {
  const things: Record<string, { id: string }[]> = {
    campaign: workspace.campaigns.all(),
    screen: workspace.screens.all(),
    payout: workspace.payouts.all(),
  }
  return Array.from({ length: count }, (_, index) => {
    const [action, diff] = random.pick(PAST)
    const [type = ''] = action.split('.')
    const id = things[type]?.length ? random.pick(things[type]).id : random.id('old')
    const at = isoTime(now - ((count - index) / count) * 90 * DAY)
    const author = type === 'payout' ? SYSTEM : random.pick(STAFF)
    return { id: random.id('aud'), at, ...author, action, entity: { type, id }, diff }
  })
}
