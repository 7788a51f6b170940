import { hasCode } from '../../../../shared/errors.ts'
import { type CampaignDoc, type CampaignEdit, storedCampaignEdit } from '../../../edits/docs.ts'
import { createEditor } from '../../../edits/editor.ts'
import type { Entity } from '../../../edits/entity.ts'
import { overlaid, type Shown } from '../../../edits/fields.ts'
import { createObserver } from '../../../edits/observer.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import { route } from '../client.ts'
import { findRows, pagesOf } from '../find-rows.ts'
import type { VerseParts } from '../surface.ts'
import { bareOrWrapped, patch } from '../writes.ts'
import { campaignFields } from './fields.ts'
import { campaignBody, wireCampaign, wirePartialCampaign } from './wire.ts'

const topic = 'campaigns'
const root = '/campaigns'

const REPLACED_UNSEEN =
  'VERSE does not show this campaign’s targets, so any that were set elsewhere may have been replaced.'

/** Spend that VERSE has not given is a marked zero, since scripts expect an amount there. */
export function newCampaign(
  row: Pick<CampaignDoc, 'id' | 'name' | 'status' | 'budget'>,
): CampaignDoc {
  const spent = { amount: '0.00', currency: row.budget.currency }
  return { ...row, spent, spentUnknown: true, starts: null, ends: null }
}

function completeCampaign(shown: Shown<CampaignDoc>): CampaignDoc | undefined {
  const { id, name, status, budget } = shown
  if (name === undefined || status === undefined || !budget) return undefined
  return overlaid(newCampaign({ id, name, status, budget }), shown)
}

export function createCampaignEdits(parts: VerseParts, mirror: Mirror<CampaignDoc>) {
  const { db, verse } = parts

  const read: Entity<CampaignDoc, CampaignEdit>['read'] = async (accountId, sought, options) => {
    const { lane = 'click', signal, fromList } = options
    if (fromList || sought.length > pagesOf(db, 'campaigns', accountId)) {
      const pages = verse.pages(accountId, { path: root, lane, signal }, wireCampaign)
      return { ...(await findRows<CampaignDoc>(pages, sought)), isFullest: false }
    }
    const rows = new Map<string, Shown<CampaignDoc>>()
    for (const { id } of sought) {
      const request = { path: root + route`/${id}`, lane, signal }
      try {
        const row = await verse.read(accountId, request, bareOrWrapped(wirePartialCampaign))
        if (row.id === id) rows.set(id, row)
      } catch (error) {
        if (!hasCode(error, 'not_found')) throw error
      }
    }
    return { rows, isWhole: true, isFullest: true }
  }

  const observer = createObserver<CampaignDoc, CampaignEdit>(parts, {
    service: 'VERSE',
    noun: 'campaign',
    topic,
    mirror,
    fields: campaignFields,
    shape: storedCampaignEdit,
    complete: completeCampaign,
    read,
  })

  const editor = createEditor(parts, observer, {
    isEssential: ({ status }) => status === 'paused',
    async send(sending) {
      const { change, current } = sending
      const otherTargets = change.targets && current().otherTargets
      const body = campaignBody(change, otherTargets)
      const reply = await patch(parts, { topic, root, body, row: wirePartialCampaign }, sending)
      return { ...reply, caveat: change.targets && !otherTargets ? REPLACED_UNSEEN : undefined }
    },
  })

  return { observer, editor }
}
