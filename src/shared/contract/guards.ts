import { z } from 'zod'
import { campaignPlan } from './campaigns.ts'
import { id, instant, line, money, page, paging, ref, timeOfDay } from './common.ts'
import { command, nothing, query } from './define.ts'

export const GUARD_LOG_DAYS = 90
export const MAX_SLOTS = 50

const standing = {
  enabled: z.boolean(),
  /** Why the guard cannot do its work, and what to do about it. */
  problem: z.string().nullable(),
}

/** `id` is the campaign's. */
const spendCap = ref.extend({
  name: z.string(),
  cap: money,
  /** `holding`: the guard has paused the campaign. `reached`: it will not pause it again today. */
  state: z.enum(['off', 'watching', 'holding', 'reached']),
  spentToday: money.nullable(),
  checkedAt: instant.nullable(),
  /** Who holds the campaign paused, where it is not this cap. */
  pausedBy: z.string().nullable(),
  /** That pause looked like another copy's cap, and has outlasted its day. */
  isOverdue: z.boolean(),
  ...standing,
})
export type SpendCap = z.infer<typeof spendCap>

/** A playlist that plays from a time until the next slot. Day 1 is Monday. */
const slot = z.object({
  days: z.array(z.int().min(1).max(7)).min(1, 'Choose at least one day.').max(7),
  from: timeOfDay,
  /** Null for the venue's default. */
  playlistId: id.nullable(),
})
export type Slot = z.infer<typeof slot>

const scheduleTerms = z.object({
  name: line('a name', 80),
  venueIds: z.array(id).max(10_000).default([]),
  screenIds: z.array(id).max(10_000).default([]),
  slots: z
    .array(slot)
    .min(2, 'Add at least two slots to switch between.')
    .max(MAX_SLOTS, `Use at most ${MAX_SLOTS} slots.`)
    .refine((slots) => {
      const starts = slots.flatMap(({ days, from }) => days.map((day) => `${day} ${from}`))
      return new Set(starts).size === starts.length
    }, 'Two slots start at the same time on the same day. Move one.'),
})
export type ScheduleTerms = z.output<typeof scheduleTerms>

const playlistSchedule = ref.extend({
  ...scheduleTerms.shape,
  screens: z.int(),
  nextSwitchAt: instant.nullable(),
  ...standing,
})
export type PlaylistSchedule = z.infer<typeof playlistSchedule>

const guardEntry = z.object({
  id: z.int(),
  accountId: id,
  at: instant,
  /** The campaign or schedule, as it was then called. */
  subject: z.string(),
  action: z.enum(['set', 'paused', 'resumed', 'switched', 'left', 'problem', 'undone']),
  message: z.string(),
  /** The bulk job that carries a switch. */
  jobId: id.nullable(),
  undoable: z.boolean(),
  /** A switch still under way. Its action and message change once the outcome is known. */
  unfinished: z.boolean(),
})
export type GuardEntry = z.infer<typeof guardEntry>

export const guardMethods = {
  'guards.list': query({
    summary: 'Every daily spend cap and playlist schedule, with its state.',
    reads: ['guards', 'accounts', 'campaigns', 'screens', 'playlists'],
    input: z.object({ accountId: id.optional() }),
    output: z.object({ caps: z.array(spendCap), schedules: z.array(playlistSchedule) }),
  }),
  'guards.log': query({
    summary: `What guards did in the last ${GUARD_LOG_DAYS} days, newest first.`,
    reads: ['guards', 'accounts'],
    input: paging.extend({ accountId: id.optional() }),
    output: page(guardEntry),
  }),
  'guards.saveCap': command({
    summary: 'Set a campaign’s daily spend cap, in its budget’s currency. Off unless `enabled`.',
    input: ref.extend({
      amount: campaignPlan.shape.budget.shape.amount,
      enabled: z.boolean().default(false),
    }),
    output: spendCap,
  }),
  'guards.keepPaused': command({
    summary:
      'Take over a capped campaign’s pause, so that the guard neither ends it nor reports it.',
    input: ref,
    output: nothing,
  }),
  'guards.removeCap': command({
    summary: 'Remove a campaign’s cap. The campaign stays as it is, paused or not.',
    input: ref,
    output: nothing,
  }),
  'guards.saveSchedule': command({
    summary: 'Create a weekly playlist schedule, or with `id` replace one. Off unless `enabled`.',
    input: scheduleTerms.extend({
      accountId: id,
      id: id.optional(),
      enabled: z.boolean().default(false),
    }),
    output: playlistSchedule,
  }),
  'guards.removeSchedule': command({
    summary: 'Remove a schedule. Its screens keep what they are playing.',
    input: ref,
    output: nothing,
  }),
  'guards.check': command({
    summary: 'Run every guard that is on. Returns when each has been checked.',
    input: nothing,
    output: nothing,
  }),
  'guards.undo': command({
    summary: 'Undo a pause, a resumption or a switch, by the id of its log entry.',
    input: z.object({ id: z.int() }),
    output: nothing,
  }),
}
