import type { AttentionItem } from '../../shared/contract/app.ts'
import type { BulkJob, bulkMethods } from '../../shared/contract/bulk.ts'
import type { Ref } from '../../shared/contract/common.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { ScreenChange } from '../../shared/contract/screens.ts'
import { invalidField, PlacardError } from '../../shared/errors.ts'
import { plural } from '../../shared/plural.ts'
import type { AdPlatform } from '../edits/ad-platform.ts'
import type { Parts } from '../parts.ts'
import { toScreen } from '../venues/names.ts'
import { describeCampaignChange, planCampaign } from './campaign-plan.ts'
import { previewImport } from './import.ts'
import { createRunner } from './runner.ts'
import { differences, screenName } from './screen-plan.ts'
import { itemSender } from './send.ts'
import { createBulkStore, type JobOptions, type PlannedItem, type StoredJob } from './store.ts'

const FAILED_JOBS_NAMED = 3

export type Bulk = ReturnType<typeof createBulk>

export function createBulk(parts: Parts, platform: AdPlatform) {
  const { db, accounts } = parts
  const store = createBulkStore(parts)
  const runner = createRunner(parts, store, itemSender(platform))

  function present(job: StoredJob): BulkJob {
    if (job.waiting === 0)
      return { ...job, state: job.cancelled > 0 ? 'cancelled' : 'finished', heldBy: null }
    const heldBy = runner.heldBy(job.id)
    return { ...job, state: heldBy ? 'held' : 'running', heldBy }
  }

  function start(
    kind: BulkJob['kind'],
    title: string,
    items: PlannedItem[],
    options?: JobOptions,
  ): BulkJob {
    for (const accountId of new Set(items.map((item) => item.accountId))) {
      const { label, readOnly } = accounts.get(accountId, 'verse')
      if (!readOnly) continue
      throw new PlacardError(
        'read_only',
        `“${label}” has a read-only token. Re-key it, or leave its ${kind} out.`,
      )
    }
    store.prune()
    const id = store.create(kind, title, items, options)
    runner.run()
    return present(store.get(id))
  }

  /** Something can be removed between being selected and the job being started. */
  function gone({ accountId, id }: Ref): PlannedItem {
    return { accountId, id, name: id, description: '', change: {}, skip: 'It has been removed.' }
  }

  function planScreen({ accountId, id }: Ref, change: ScreenChange): PlannedItem {
    const doc = platform.screens.find({ accountId, id })
    if (!doc) return gone({ accountId, id })
    const before = toScreen(db, accountId, doc)
    const after = toScreen(db, accountId, { ...doc, ...change })
    const description = differences(before, after, change)
      .map(({ field, to }) => `${field}: ${to}`)
      .join('; ')
    return { accountId, id, name: screenName(before), description, change }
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
      return start('screens', items.find(({ skip }) => !skip)?.description ?? 'Edit screens', items)
    },
    'bulk.editCampaigns'({ campaigns, change }) {
      const items = distinct(campaigns).map((ref) => {
        const doc = platform.campaigns.find(ref)
        return doc ? planCampaign({ ...ref, ...doc }, change) : gone(ref)
      })
      return start('campaigns', describeCampaignChange(change), items)
    },
    'bulk.previewImport': ({ fileBase64 }) =>
      previewImport(parts, Buffer.from(fileBase64, 'base64')),
    'bulk.applyImport'({ fileName, edits }) {
      if (distinct(edits).length < edits.length)
        throw invalidField('edits', 'Give each screen once, with all of its changes.')
      const items = edits.map((edit) => planScreen(edit, edit.change))
      return start('screens', `Import of ${fileName}`, items)
    },
    'bulk.list'({ active, ...paging }) {
      const { total, rows } = store.list(active ? 'waiting' : undefined, paging)
      return { total, rows: rows.map(present) }
    },
    'bulk.get': ({ id }) => present(store.get(id)),
    'bulk.items': ({ id, state, ...paging }) => store.items(id, state, paging),
    async 'bulk.cancel'({ id }) {
      await runner.cancel(id)
      return present(store.get(id))
    },
    'bulk.retry'({ id, state }) {
      store.move(id, state, 'waiting')
      runner.run()
      return present(store.get(id))
    },
    'bulk.remove'({ id }) {
      if (store.get(id).waiting > 0)
        throw new PlacardError('conflict', 'The job is still running. Cancel it first.')
      store.remove(id)
    },
  }

  const attention = (): AttentionItem[] =>
    store.list('failed', { offset: 0, limit: FAILED_JOBS_NAMED }).rows.map((job) => ({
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
    start('screens', title, items, options)
  }

  platform.screens.onChange(({ accountId, before, after }) => {
    if (before && after?.playlistId !== undefined && after.playlistId !== before.playlistId)
      store.giveWay({ accountId, id: after.id }, after.playlistId)
  })

  store.prune()
  runner.run()
  const stop = (jobId: string) => runner.cancel(jobId)

  /** Undefined once the job has been removed. */
  function progress(jobId: string): BulkJob | undefined {
    return db.get('SELECT 1 FROM jobs WHERE id = ?', jobId) ? present(store.get(jobId)) : undefined
  }

  /** The rows in `except` have been changed by someone since, and are skipped. */
  function retryFailed(jobId: string, { except }: { except: string[] }) {
    db.run(
      `UPDATE job_steps SET state = 'skipped', message = 'It was changed meanwhile.'
       WHERE job_id = ? AND state = 'failed' AND target_id IN (SELECT value FROM json_each(?))`,
      jobId,
      JSON.stringify(except),
    )
    void handlers['bulk.retry']({ id: jobId, state: 'failed' })
  }

  return { handlers, attention, startEdits, stop, progress, retryFailed }
}

function distinct<Each extends Ref>(refs: Each[]): Each[] {
  return [...new Map(refs.map((ref) => [`${ref.accountId} ${ref.id}`, ref])).values()]
}
