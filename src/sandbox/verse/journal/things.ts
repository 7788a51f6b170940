import { campaignDetail, statusAt } from '../campaign.ts'
import type { Workspace } from '../workspace.ts'
import type { Diff } from './entry.ts'

type Fields = Record<string, unknown>

export const KINDS = ['campaign', 'creative', 'screen', 'playlist', 'payout'] as const
export type Kind = (typeof KINDS)[number]

/** These move by themselves, or repeat another field. */
const UNAUDITED = new Set(['id', 'spent', 'delivery', 'starts', 'ends', 'lastSeenAt', 'lines'])

/** A copy of one thing as it is now. It is empty if there is no such thing. */
export function fieldsOf(workspace: Workspace, kind: Kind, id: string, time: number): Fields {
  const campaign = kind === 'campaign' && workspace.campaigns.find(id)
  const thing = campaign ? campaignDetail(campaign, time) : workspace[`${kind}s`].find(id)
  return JSON.parse(JSON.stringify(thing ?? {})) as Fields
}

export function diffOf(before: Fields, after: Fields): Diff {
  return Object.fromEntries(
    Object.keys({ ...before, ...after })
      .filter((name) => !UNAUDITED.has(name))
      .filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]))
      .map((name) => [name, { from: before[name] ?? null, to: after[name] ?? null }]),
  )
}

export function* statuses(workspace: Workspace, time: number): Generator<[Kind, string, string]> {
  for (const each of workspace.campaigns.all()) yield ['campaign', each.id, statusAt(each, time)]
  for (const kind of ['creative', 'screen', 'payout'] as const) {
    for (const { id, status } of workspace[`${kind}s`].all()) yield [kind, id, status]
  }
}

const BEGINS: Partial<Record<Kind, string>> = {
  creative: 'uploaded',
  screen: 'paired',
  payout: 'issued',
}

/** What happened to a thing, as the second half of an action's name. */
export function verbFor(kind: Kind, before: Fields, after: Fields): string {
  if (Object.keys(before).length === 0) return BEGINS[kind] ?? 'created'
  if (Object.keys(after).length === 0) return kind === 'screen' ? 'unpaired' : 'deleted'
  if (before.status === after.status || typeof after.status !== 'string') return 'updated'
  if (after.status !== 'live' && after.status !== 'scheduled') return after.status
  if (before.status === 'pending_review') return 'approved'
  return before.status === 'paused' ? 'resumed' : 'started'
}
