import { z } from 'zod'
import { campaignPlan } from './campaigns.ts'
import { day, id, instant, page, paging, ref } from './common.ts'
import { command, nothing, query } from './define.ts'
import { screenChange } from './screens.ts'

export const MAX_BULK_ITEMS = 50_000

export function some<Item extends z.ZodType>(item: Item) {
  return z
    .array(item)
    .min(1, 'Select at least one.')
    .max(MAX_BULK_ITEMS, 'A job holds at most 50,000 changes. Make several.')
}

const hasField = (change: object) => Object.values(change).some((value) => value !== undefined)
const NO_FIELD = 'Choose at least one field to change.'
export const realScreenChange = screenChange.refine(hasField, NO_FIELD)

export const campaignChange = z
  .object({ status: z.enum(['paused', 'live']), budget: campaignPlan.shape.budget, ends: day })
  .partial()
  .refine(hasField, NO_FIELD)
export type CampaignChange = z.infer<typeof campaignChange>

/** A start that is missed by more than this asks before it runs, unless `ifLate` says to run. */
export const LATE_AFTER_MINUTES = 60
export const HISTORY_DAYS = 30

const moment = z.iso.datetime({
  offset: true,
  local: true,
  error: 'Give a time like 2026-05-04T06:00:00Z.',
})

export const changeTiming = z
  .object({
    startAt: moment,
    revertAt: moment,
    /** Both times are on each venue's own clock, and are given with no offset. */
    venueTime: z.boolean(),
    ifLate: z.enum(['ask', 'run']),
  })
  .partial()
export type ChangeTiming = z.infer<typeof changeTiming>

const changeStages = z.object({
  /** How many venues go first. */
  venues: z.int('Enter a whole number.').min(1, 'Start with at least one venue.'),
  watchMinutes: z
    .int('Enter a whole number.')
    .min(0, 'Use 0 to 1,440 minutes.')
    .max(1440, 'Use 0 to 1,440 minutes.')
    .default(10),
})
export type ChangeStages = z.infer<typeof changeStages>

const changeKind = z.enum(['screens', 'campaigns', 'playlists'])
export type ChangeKind = z.infer<typeof changeKind>

/** Who or what asked for a change. An `edit` came from a form, or from a method that answers at once. */
const changeOrigin = z.enum([
  'bulk',
  'edit',
  'import',
  'replace',
  'schedule',
  'takeover',
  'undo',
  'put_back',
])
export type ChangeOrigin = z.infer<typeof changeOrigin>

export const difference = z.object({ field: z.string(), from: z.string(), to: z.string() })
export type Difference = z.infer<typeof difference>

const itemState = z.enum(['waiting', 'done', 'failed', 'skipped', 'cancelled'])
export type ItemState = z.infer<typeof itemState>

/** What the service showed of a change that it answered. */
const outcome = z.enum(['confirmed', 'contradicted', 'unconfirmed'])
export type Outcome = z.infer<typeof outcome>

export const bulkJob = z.object({
  id,
  /** That of its first row. */
  kind: changeKind,
  title: z.string(),
  createdAt: instant,
  /**
   * A `held` job goes on by itself once the trouble in `heldBy` has passed. A `scheduled` one waits
   * for `nextAt`, a `watching` one is between its stages, and a `halted` one waits for a person.
   */
  state: z.enum(['running', 'held', 'finished', 'cancelled', 'scheduled', 'watching', 'halted']),
  heldBy: z.string().nullable(),
  total: z.int(),
  waiting: z.int(),
  done: z.int(),
  failed: z.int(),
  skipped: z.int(),
  cancelled: z.int(),
  /** `confirmed` and `unconfirmed` are among the done, and `contradicted` among the failed. */
  confirmed: z.int(),
  contradicted: z.int(),
  unconfirmed: z.int(),
  origin: changeOrigin,
  haltedBy: z.string().nullable(),
  /** As they were given. */
  timing: changeTiming,
  stages: changeStages.nullable(),
  screenChange: screenChange.optional(),
  campaignChange: campaignChange.optional(),
  /** When its next rows start, or its watch ends. */
  nextAt: instant.nullable(),
  /** When its next rows are put back. */
  putBackAt: instant.nullable(),
  hasStarted: z.boolean(),
  canUndo: z.boolean(),
  /** The change that this one undoes, and the latest that undoes this one. */
  undoes: id.nullable(),
  undoneBy: id.nullable(),
  /** How many rows an undo left, wholly or in part, because someone had changed them since. */
  spared: z.int(),
})
export type BulkJob = z.infer<typeof bulkJob>

/** One screen, campaign or playlist in a job. */
const bulkItem = ref.extend({
  name: z.string(),
  change: z.string(),
  state: itemState,
  /** Why it failed, was skipped or is unconfirmed, and what an undo spared. */
  message: z.string().nullable(),
  /** Null unless the service answered it. A later poll may settle one that is unconfirmed. */
  outcome: outcome.nullable(),
  kind: changeKind,
  /** Empty for a row that was never sent and will not be. */
  differences: z.array(difference),
  startAt: instant.nullable(),
  revertAt: instant.nullable(),
  isFirstStage: z.boolean(),
})
export type BulkItem = z.infer<typeof bulkItem>

const previewRow = ref.extend({
  kind: changeKind,
  name: z.string(),
  /** By what Placard last read. The value that an undo brings back is read when the row is sent. */
  differences: z.array(difference),
  /** Why it will be left out, if it will. */
  skip: z.string().nullable(),
  /** What else to know, such as a field that an undo will spare. */
  note: z.string().nullable(),
  startAt: instant.nullable(),
  revertAt: instant.nullable(),
  isFirstStage: z.boolean(),
})
export type PreviewRow = z.infer<typeof previewRow>

export const changePreview = z.object({
  rows: z.array(previewRow),
  /** About how long the sending takes at the request limit, with any watch between stages. */
  durationMs: z.int(),
})
export type ChangePreview = z.infer<typeof changePreview>

const job = z.object({ id })
const refs = z.array(ref).max(MAX_BULK_ITEMS)

const editScreens = changeTiming.extend({
  screens: some(ref),
  change: realScreenChange,
  stages: changeStages.optional(),
})
const editCampaigns = changeTiming
  .omit({ venueTime: true })
  .extend({ campaigns: some(ref), change: campaignChange })

export const bulkMethods = {
  'bulk.editScreens': command({
    summary:
      'Start a job that changes the given fields of each screen, now or at `startAt`. At `revertAt` they are put back.',
    input: editScreens,
    output: bulkJob,
  }),
  'bulk.editCampaigns': command({
    summary:
      'Start a job that changes the status, budget or last day of each campaign, now or at `startAt`. At `revertAt` they are put back.',
    input: editCampaigns,
    output: bulkJob,
  }),
  'bulk.previewScreens': query({
    summary: 'What `bulk.editScreens` would do with the same input. Nothing is sent.',
    reads: ['screens', 'playlists'],
    input: editScreens,
    output: changePreview,
  }),
  'bulk.previewCampaigns': query({
    summary: 'What `bulk.editCampaigns` would do with the same input. Nothing is sent.',
    reads: ['campaigns'],
    input: editCampaigns,
    output: changePreview,
  }),
  'bulk.previewUndo': query({
    summary: 'What `bulk.undo` would do, by what Placard last read. Nothing is sent.',
    reads: ['bulk', 'screens', 'campaigns', 'playlists'],
    input: job,
    output: changePreview,
  }),
  'bulk.undo': command({
    summary:
      'Stop a change, and start a job that brings back what it replaced. What has been changed since is spared.',
    input: job.extend({ leaveOut: refs.default([]) }),
    output: bulkJob,
  }),
  'bulk.update': command({
    summary:
      'Edit a change that has not started, or the put-back time of one that has. Null takes a setting away.',
    input: changeTiming.extend({
      id,
      startAt: moment.nullish(),
      revertAt: moment.nullish(),
      stages: changeStages.nullish(),
      screenChange: realScreenChange.optional(),
      campaignChange: campaignChange.optional(),
      leaveOut: refs.optional(),
    }),
    output: bulkJob,
  }),
  'bulk.proceed': command({
    summary: 'Go on with a change that has halted, or is watching its first venues.',
    input: job,
    output: bulkJob,
  }),
  'bulk.list': query({
    summary:
      'Changes, newest first. `active` keeps those being sent, `upcoming` those with a start or put-back to come, and `edits` adds single edits.',
    reads: ['bulk', 'accounts'],
    input: paging.extend({
      active: z.boolean().default(false),
      upcoming: z.boolean().default(false),
      edits: z.boolean().default(false),
      search: z.string().max(200).optional(),
    }),
    output: page(bulkJob),
  }),
  'bulk.get': query({
    summary: 'One change and its progress.',
    reads: ['bulk', 'accounts'],
    input: job,
    output: bulkJob,
  }),
  'bulk.items': query({
    summary: 'The rows of a change: failures first, then the spared and the unconfirmed.',
    reads: ['bulk', 'accounts'],
    input: paging.extend({ id, state: itemState.optional(), outcome: outcome.optional() }),
    output: page(bulkItem),
  }),
  'bulk.cancel': command({
    summary:
      'Send no more of a job, or call off one that has not started. Returns once the requests already sent are answered.',
    input: job,
    output: bulkJob,
  }),
  'bulk.retry': command({
    summary: 'Send a job’s failed changes again, or its cancelled ones.',
    input: job.extend({ state: z.enum(['failed', 'cancelled']).default('failed') }),
    output: bulkJob,
  }),
  'bulk.remove': command({
    summary: 'Forget a job that has ended. What it changed stays changed, and cannot be undone.',
    input: job,
    output: nothing,
  }),
}
