import type { AttentionItem } from '../../shared/contract/app.ts'
import type { BulkJob, bulkMethods } from '../../shared/contract/bulk.ts'
import type { Ref } from '../../shared/contract/common.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { ScreenChange } from '../../shared/contract/screens.ts'
import { invalidField, PlacardError } from '../../shared/errors.ts'
import { plural } from '../../shared/plural.ts'
import { toInstant } from '../../shared/time.ts'
import type { AdPlatform } from '../edits/ad-platform.ts'
import { storedCampaignEdit, storedScreenEdit } from '../edits/docs.ts'
import type { JobProgress, JobsOfKind } from '../jobs/jobs.ts'
import type { JobOptions, NewStep } from '../jobs/kind.ts'
import type { Parts } from '../parts.ts'
import { toScreen } from '../venues/names.ts'
import { describeCampaignChange, planCampaign } from './campaign-plan.ts'
import { defineEditJobs } from './edit-jobs.ts'
import { previewImport } from './import.ts'
import { differences, screenName } from './screen-plan.ts'
import { createBulkStore } from './store.ts'

const KINDS = ['screens', 'campaigns']
const FAILED_JOBS_NAMED = 3

export type Bulk = ReturnType<typeof createBulk>

export function createBulk(parts: Parts, platform: AdPlatform) {
  const { db, accounts, jobs } = parts
  const store = createBulkStore(parts)
  const screenJobs = defineEditJobs(parts, store, {
    name: 'screens',
    editor: platform.screens,
    input: storedScreenEdit,
  })
  const campaignJobs = defineEditJobs(parts, store, {
    name: 'campaigns',
    editor: platform.campaigns,
    input: storedCampaignEdit,
  })

  function present({ kind, createdAt, ...job }: JobProgress): BulkJob {
    return {
      ...job,
      kind: kind === 'screens' ? kind : 'campaigns',
      createdAt: toInstant(createdAt),
      ...store.count(job.id),
    }
  }

  const get = (id: string) => present(jobs.get(id, KINDS))

  function start<Change>(
    kind: Pick<JobsOfKind<Change>, 'add'> & { name: string; forgetReads: () => void },
    title: string,
    items: NewStep<Change>[],
    options?: JobOptions,
  ): BulkJob {
    for (const accountId of new Set(items.map((item) => item.accountId))) {
      const { label, readOnly } = accounts.get(accountId, 'verse')
      if (!readOnly) continue
      throw new PlacardError(
        'read_only',
        `“${label}” has a read-only token. Re-key it, or leave its ${kind.name} out.`,
      )
    }
    kind.forgetReads()
    return get(kind.add(title, items, options))
  }

  function retry(id: string, state: 'failed' | 'cancelled') {
    jobs.get(id, KINDS)
    screenJobs.forgetReads(id)
    campaignJobs.forgetReads(id)
    jobs.retry(id, state)
    return get(id)
  }

  /** Something can be removed between being selected and the job being started. */
  const gone = ({ accountId, id }: Ref) => ({
    accountId,
    id,
    input: {},
    skip: 'It has been removed.',
  })

  function planScreen({ accountId, id }: Ref, change: ScreenChange): NewStep<ScreenChange> {
    const doc = platform.screens.find({ accountId, id })
    if (!doc) return gone({ accountId, id })
    const before = toScreen(db, accountId, doc)
    const after = toScreen(db, accountId, { ...doc, ...change })
    const description = differences(before, after, change)
      .map(({ field, to }) => `${field}: ${to}`)
      .join('; ')
    return { accountId, id, name: screenName(before), description, input: change }
  }

  const handlers: Handlers<typeof bulkMethods> = {
    'bulk.editScreens'({ screens, change }) {
      const accountIds = new Set(screens.map(({ accountId }) => accountId))
      if (accountIds.size > 1 && (change.venueId || change.playlistId)) {
        throw invalidField(
          'screens',
          'A venue or playlist belongs to one account. Select screens from that account only.',
        )
      }
      const items = distinct(screens).map((ref) => planScreen(ref, change))
      return start(
        screenJobs,
        items.find(({ skip }) => !skip)?.description ?? 'Edit screens',
        items,
      )
    },
    'bulk.editCampaigns'({ campaigns, change }) {
      const items = distinct(campaigns).map((ref) => {
        const doc = platform.campaigns.find(ref)
        return doc ? planCampaign({ ...ref, ...doc }, change) : gone(ref)
      })
      return start(campaignJobs, describeCampaignChange(change), items)
    },
    'bulk.previewImport': ({ fileBase64 }) =>
      previewImport(parts, Buffer.from(fileBase64, 'base64')),
    'bulk.applyImport'({ fileName, edits }) {
      if (distinct(edits).length < edits.length)
        throw invalidField('edits', 'Give each screen once, with all of its changes.')
      const items = edits.map((edit) => planScreen(edit, edit.change))
      return start(screenJobs, `Import of ${fileName}`, items)
    },
    'bulk.list'({ active, ...paging }) {
      const { total, rows } = jobs.list(
        { kinds: KINDS, having: active ? 'waiting' : undefined },
        paging,
      )
      return { total, rows: rows.map(present) }
    },
    'bulk.get': ({ id }) => get(id),
    'bulk.items': ({ id, state, outcome, ...paging }) =>
      store.items(id, { state, outcome }, paging),
    async 'bulk.cancel'({ id }) {
      jobs.get(id, KINDS)
      await jobs.cancel(id)
      return get(id)
    },
    'bulk.retry': ({ id, state }) => retry(id, state),
    'bulk.remove'({ id }) {
      jobs.get(id, KINDS)
      jobs.remove(id)
    },
  }

  const attention = (): AttentionItem[] =>
    jobs
      .list({ kinds: KINDS, having: 'failed' }, { offset: 0, limit: FAILED_JOBS_NAMED })
      .rows.map((job) => ({
        id: `bulk:${job.id}`,
        severity: 'warning',
        title: `${plural(job.failed, 'change')} failed in a bulk job`,
        detail: `${job.title}. Retry the failures, or remove the job.`,
        path: `/bulk/${job.id}`,
      }))

  function startEdits(
    title: string,
    edits: (Ref & { change: ScreenChange })[],
    options: JobOptions,
  ) {
    const items = edits.map((edit) => planScreen(edit, edit.change))
    start(screenJobs, title, items, options)
  }

  platform.screens.onChange(({ accountId, before, after }) => {
    if (before && after?.playlistId !== undefined && after.playlistId !== before.playlistId)
      store.giveWay({ accountId, id: after.id }, after.playlistId)
  })

  return {
    handlers,
    attention,
    startEdits,
    stop: jobs.cancel,
    /** Undefined once the job has been removed. */
    progress: (id: string): BulkJob | undefined =>
      jobs.list({ kinds: KINDS, id }, { offset: 0, limit: 1 }).rows.map(present)[0],
    /** The rows in `except` have been changed by someone since, and are skipped. */
    retryFailed(id: string, { except }: { except: string[] }) {
      store.skipFailed(id, except)
      retry(id, 'failed')
    },
  }
}

function distinct<Each extends Ref>(refs: Each[]): Each[] {
  return [...new Map(refs.map((ref) => [`${ref.accountId} ${ref.id}`, ref])).values()]
}
