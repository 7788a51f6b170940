import type { BulkJob, bulkMethods } from '../../shared/contract/bulk.ts'
import type { Ref } from '../../shared/contract/common.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { ScreenChange } from '../../shared/contract/screens.ts'
import type { AdPlatform } from '../edits/ad-platform.ts'
import type { Parts } from '../parts.ts'
import { createCommands } from './commands.ts'
import type { ChangeParts } from './context.ts'
import { createNotices } from './notices.ts'
import { createOutcomes } from './outcomes.ts'
import type { ChangePlan } from './plan.ts'
import { createPlanner } from './planner.ts'
import { createQueries } from './queries.ts'
import { createRecords, UPCOMING_IDS } from './records.ts'
import { campaignsRequest, screensRequest } from './requests.ts'
import { createRows } from './rows.ts'
import { recordSingleEdits } from './single-edits.ts'
import { createStages } from './stages.ts'
import { createSubjects, KINDS } from './subjects.ts'
import { updateChange } from './update.ts'
import { createWords, type Words } from './words.ts'

export type ChangeService = ReturnType<typeof createChangeService>

/** Changes to screens, playlists and campaigns: previewed, dated, staged, sent and undone. */
export function createChangeService(base: Parts, platform: AdPlatform) {
  const { db, jobs, log, host } = base
  const subjects = createSubjects(db, platform)
  const parts: ChangeParts = {
    ...base,
    platform,
    subjects,
    words: createWords(db, subjects),
    records: createRecords(base),
    rows: createRows(base),
    outcomes: createOutcomes(base),
  }
  const { words, records, rows, outcomes } = parts
  const planner = createPlanner(parts)
  const queries = createQueries(parts)
  const commands = createCommands(parts, planner, queries)
  const stages = createStages(parts, commands.dates.review)
  const { get } = queries

  for (const kind of KINDS) platform[kind].recordWith(recordSingleEdits(parts, kind))
  platform.screens.onChange(({ accountId, before, after }) => {
    if (before && after?.playlistId !== undefined && after.playlistId !== before.playlistId)
      outcomes.giveWay({ accountId, id: after.id }, after.playlistId)
  })

  const handlers: Handlers<typeof bulkMethods> = {
    'bulk.editScreens': ({ screens, change, stages: staged, ...timing }) =>
      commands.start({
        ...screensRequest(words, screens, change),
        origin: 'bulk',
        timing,
        stages: staged,
      }),
    'bulk.editCampaigns': ({ campaigns, change, ...timing }) =>
      commands.start({ ...campaignsRequest(campaigns, change), origin: 'bulk', timing }),
    'bulk.previewScreens': ({ screens, change, stages: staged, ...timing }) =>
      planner.preview({ ...screensRequest(words, screens, change), timing, stages: staged }),
    'bulk.previewCampaigns': ({ campaigns, change, ...timing }) =>
      planner.preview({ ...campaignsRequest(campaigns, change), timing }),
    'bulk.previewUndo': ({ id }) => commands.previewUndo(id),
    'bulk.undo': ({ id, leaveOut }) => commands.undo(id, leaveOut),
    'bulk.update'(update) {
      updateChange(parts, { planner, commands, job: get(update.id) }, update)
      return get(update.id)
    },
    'bulk.proceed': ({ id }) => commands.proceed(id),
    'bulk.list': ({ active, upcoming, edits, search, ...paging }) =>
      queries.list(
        {
          having: active ? 'waiting' : undefined,
          where: [
            [
              '(SELECT origin FROM changes WHERE job_id = j.id) IS NOT ?',
              edits ? undefined : 'edit',
            ],
            [`? AND id IN (${UPCOMING_IDS})`, upcoming ? 1 : undefined],
            [
              `instr(lower(title), lower(?)) OR EXISTS (SELECT 1 FROM job_steps
                 WHERE job_id = j.id AND (target_id = ? OR instr(lower(name), lower(?))))`,
              search?.trim() || undefined,
            ],
          ],
        },
        paging,
      ),
    'bulk.get': ({ id }) => get(id),
    'bulk.items': ({ id, state, outcome, ...paging }) =>
      queries.items(id, { state, outcome }, paging),
    async 'bulk.cancel'({ id }) {
      get(id)
      await jobs.cancel(id)
      return get(id)
    },
    'bulk.retry': ({ id, state }) => commands.retry(id, state),
    'bulk.remove': ({ id }) => commands.remove(id),
  }

  return {
    handlers,
    ...createNotices(queries),
    /** Takes up the dates and stages that were waiting when Placard last stopped. */
    resume() {
      if (host.brief) return
      commands.dates.resume()
      stages.resume()
      try {
        records.prune()
      } catch (error) {
        log.warn('Old changes could not be deleted', { error })
      }
    },
    start: (plan: ChangePlan) => commands.start(plan),
    preview: (plan: Omit<ChangePlan, 'title' | 'origin'>) => planner.preview(plan),
    differences: (...given: Parameters<Words['differences']>) => words.differences(...given),
    durationOf: planner.durationOf,
    putBack: commands.putBack,
    followSchedules: commands.dates.followSchedules,
    upcoming: queries.upcoming,
    rows: (id: string) => rows.all(id).map(queries.typed),
    isHeld: (screen: Ref) => rows.isHeld({ ...screen, kind: 'screens' }),
    /** Starts a schedule's switch. */
    startEdits(
      title: string,
      edits: (Ref & { change: ScreenChange })[],
      options: Pick<ChangePlan, 'expiresAt' | 'alongside'>,
    ) {
      commands.start({
        title,
        origin: 'schedule',
        rows: edits.map(({ change, ...ref }) => ({ kind: 'screens', ...ref, after: change })),
        ...options,
      })
    },
    stop: jobs.cancel,
    /** Undefined once the change has been removed. */
    progress: (id: string): BulkJob | undefined =>
      queries.list({ id }, { offset: 0, limit: 1 }).rows[0],
    /** The rows in `except` have been changed by someone since, and are skipped. */
    retryFailed(id: string, { except }: { except: string[] }) {
      outcomes.skipFailed(id, except)
      commands.retry(id, 'failed')
    },
  }
}
