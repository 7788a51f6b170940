import { z } from 'zod'
import { campaignPlan } from './campaigns.ts'
import { day, id, instant, line, page, paging, ref } from './common.ts'
import { command, nothing, query } from './define.ts'
import { screenChange } from './screens.ts'

export const MAX_BULK_ITEMS = 50_000
export const MAX_IMPORT_MB = 10
export const IMPORT_TOO_LARGE = `A file may be ${MAX_IMPORT_MB} MB at most. Split it, or delete the columns that you are not changing.`

function some<Item extends z.ZodType>(item: Item) {
  return z
    .array(item)
    .min(1, 'Select at least one.')
    .max(MAX_BULK_ITEMS, 'A job holds at most 50,000 changes. Make several.')
}

const hasField = (change: object) => Object.values(change).some((value) => value !== undefined)
const NO_FIELD = 'Choose at least one field to change.'
const realScreenChange = screenChange.refine(hasField, NO_FIELD)

export const campaignChange = z
  .object({ status: z.enum(['paused', 'live']), budget: campaignPlan.shape.budget, ends: day })
  .partial()
  .refine(hasField, NO_FIELD)
export type CampaignChange = z.infer<typeof campaignChange>

const itemState = z.enum(['waiting', 'done', 'failed', 'skipped', 'cancelled'])
export type ItemState = z.infer<typeof itemState>

/** What the service showed of a change that it answered. */
const outcome = z.enum(['confirmed', 'contradicted', 'unconfirmed'])
export type Outcome = z.infer<typeof outcome>

const bulkJob = z.object({
  id,
  kind: z.enum(['screens', 'campaigns']),
  title: z.string(),
  createdAt: instant,
  /** A `held` job goes on by itself once the trouble in `heldBy` has passed. */
  state: z.enum(['running', 'held', 'finished', 'cancelled']),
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
})
export type BulkJob = z.infer<typeof bulkJob>

/** One screen or campaign in a job. */
const bulkItem = ref.extend({
  name: z.string(),
  change: z.string(),
  state: itemState,
  /** Why it failed, was skipped or is unconfirmed. */
  message: z.string().nullable(),
  /** Null unless the service answered it. A later poll may settle one that is unconfirmed. */
  outcome: outcome.nullable(),
})
export type BulkItem = z.infer<typeof bulkItem>

const difference = z.object({ field: z.string(), from: z.string(), to: z.string() })
export type Difference = z.infer<typeof difference>

const importPreview = z.object({
  /** Empty where there is any problem: a file is applied whole or not at all. */
  edits: z.array(
    ref.extend({
      name: z.string(),
      change: screenChange,
      differences: z.array(difference),
    }),
  ),
  unchanged: z.int(),
  /** `row` is the number that a spreadsheet shows. */
  problems: z.array(z.object({ row: z.int(), message: z.string() })),
  ignoredColumns: z.array(z.string()),
  encoding: z.string(),
})
export type ImportPreview = z.infer<typeof importPreview>

const job = z.object({ id })

export const bulkMethods = {
  'bulk.editScreens': command({
    summary: 'Start a job that changes the given fields of each screen.',
    input: z.object({ screens: some(ref), change: realScreenChange }),
    output: bulkJob,
  }),
  'bulk.editCampaigns': command({
    summary: 'Start a job that changes the status, budget or last day of each campaign.',
    input: z.object({ campaigns: some(ref), change: campaignChange }),
    output: bulkJob,
  }),
  'bulk.previewImport': command({
    summary: 'Read a CSV file of screens and say what it would change. Nothing is sent.',
    input: z.object({
      fileBase64: z.string().max(Math.ceil((MAX_IMPORT_MB * 2 ** 20) / 3) * 4, IMPORT_TOO_LARGE),
    }),
    output: importPreview,
  }),
  'bulk.applyImport': command({
    summary: 'Start a job from the `edits` of a preview.',
    input: z.object({
      fileName: line('the file’s name', 255),
      edits: some(ref.extend({ change: realScreenChange })),
    }),
    output: bulkJob,
  }),
  'bulk.list': query({
    summary: 'Bulk jobs, newest first. With `active`, those that have work left.',
    reads: ['bulk', 'accounts'],
    input: paging.extend({ active: z.boolean().default(false) }),
    output: page(bulkJob),
  }),
  'bulk.get': query({
    summary: 'One bulk job and its progress.',
    reads: ['bulk', 'accounts'],
    input: job,
    output: bulkJob,
  }),
  'bulk.items': query({
    summary: 'The changes in a job, failures first, and then the unconfirmed.',
    reads: ['bulk', 'accounts'],
    input: paging.extend({ id, state: itemState.optional(), outcome: outcome.optional() }),
    output: page(bulkItem),
  }),
  'bulk.cancel': command({
    summary: 'Send no more of a job. Returns once the requests already sent are answered.',
    input: job,
    output: bulkJob,
  }),
  'bulk.retry': command({
    summary: 'Send a job’s failed changes again, or its cancelled ones.',
    input: job.extend({ state: z.enum(['failed', 'cancelled']).default('failed') }),
    output: bulkJob,
  }),
  'bulk.remove': command({
    summary: 'Forget a job that has ended. What it changed stays changed.',
    input: job,
    output: nothing,
  }),
}
