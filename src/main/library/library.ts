import type { Ref } from '../../shared/contract/common.ts'
import type { creativeMethods } from '../../shared/contract/creatives.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { guardMethods } from '../../shared/contract/guards.ts'
import type { libraryMethods } from '../../shared/contract/library.ts'
import { invalidField, PlacardError } from '../../shared/errors.ts'
import type { ChangeService } from '../changes/changes.ts'
import type { ChangeRow } from '../changes/plan.ts'
import { storedCampaign } from '../edits/docs.ts'
import type { Parts } from '../parts.ts'
import { type DocRow, readDocs } from '../store/docs.ts'
import { imageHandlers } from './images.ts'
import { playlistsHolding } from './playlists.ts'
import { replaceInCampaign, replaceInPlaylist } from './replace.ts'
import { usesOf } from './uses.ts'

interface Sources {
  changes: Pick<ChangeService, 'start' | 'preview' | 'upcoming'>
  creatives: Pick<Handlers<typeof creativeMethods>, 'creatives.get' | 'creatives.findUses'>
  guards: Pick<Handlers<typeof guardMethods>, 'guards.list'>
}

/** Where creatives, images and playlists are used, and putting one creative in another's place. */
export function libraryHandlers(
  parts: Parts,
  { changes, creatives, guards }: Sources,
): Handlers<typeof libraryMethods> {
  const { db, accounts, scheduler } = parts

  async function planReplacement({ accountId, id, withId }: Ref & { withId: string }) {
    const from = await creatives['creatives.get']({ accountId, id })
    const to = await creatives['creatives.get']({ accountId, id: withId })
    if (id === withId) throw invalidField('withId', 'Choose another creative.')
    if (to.status !== 'ready') throw invalidField('withId', `${to.name} is not ready to play.`)

    await scheduler.runNow(accountId, ['campaigns', 'playlists'])
    await creatives['creatives.findUses']({ accountId, recheckLive: true })

    const swap = { fromId: id, to }
    const sql = `SELECT account_id, doc FROM campaigns
      WHERE account_id = ? AND status != 'finished' ORDER BY search`
    const campaigns = readDocs(db, storedCampaign, db.all<DocRow>(sql, accountId))
    const { holding, unknown } = playlistsHolding(db, accountId, id)
    const skip =
      'VERSE does not show its creatives, so Placard cannot tell whether it uses this one.'
    const rows: ChangeRow[] = [
      ...campaigns.flatMap((campaign): ChangeRow | [] => {
        if (!campaign.creativeIds)
          return { kind: 'campaigns', accountId, id: campaign.id, after: {}, skip }
        return campaign.creativeIds.includes(id) ? replaceInCampaign(campaign, swap) : []
      }),
      ...[...holding, ...unknown].map((playlist) => replaceInPlaylist(playlist, swap)),
    ]
    return { title: `Replace ${from.name} with ${to.name}`, rows }
  }

  return {
    ...imageHandlers(parts),
    async 'uses.list'(subject) {
      const { schedules } = await guards['guards.list']({ accountId: subject.accountId })
      return usesOf({ db, accounts, schedules, upcoming: changes.upcoming }, subject)
    },
    async 'creatives.previewReplace'(input) {
      const { rows } = await planReplacement(input)
      return rows.length > 0 ? changes.preview({ rows }) : { rows: [], durationMs: 0 }
    },
    async 'creatives.replace'({ only, ...input }) {
      const { title, rows } = await planReplacement(input)
      const kept = rows.filter(({ id }) => only?.includes(id) ?? true)
      if (kept.length > 0) return changes.start({ title, origin: 'replace', rows: kept })
      throw new PlacardError('conflict', 'No campaign or playlist uses that creative any more.')
    },
  }
}
