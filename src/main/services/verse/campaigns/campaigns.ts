import type { Campaign, campaignMethods } from '../../../../shared/contract/campaigns.ts'
import type { Ref } from '../../../../shared/contract/common.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { hasCode } from '../../../../shared/errors.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import type { CampaignEdit } from '../../../edits/ad-platform.ts'
import { createEditor } from '../../../edits/editor.ts'
import { readJson } from '../../../net/reply.ts'
import { createMirror } from '../../../sync/mirror.ts'
import { campaignNews, tellNews } from '../alerts/news.ts'
import { RESUMED_STATUS } from '../assumptions.ts'
import { createCampaignBooks } from '../books/campaigns.ts'
import { route, rowIfAny } from '../client.ts'
import { createDeliveries } from '../reports/deliveries.ts'
import { createForecasts } from '../reports/forecasts.ts'
import { deleteRow, listReader, nameAndId, type Surface, type VerseParts } from '../surface.ts'
import { patch } from '../writes.ts'
import { campaignAttention, campaignQueries } from './queries.ts'
import { campaignBody, type CampaignDoc, draftAsDoc, wireCampaign, wireCreated } from './wire.ts'

const topic = 'campaigns'
const root = '/campaigns'

export function createCampaigns(parts: VerseParts) {
  const { db, clock, verse } = parts
  const mirror = createMirror<CampaignDoc>(parts, {
    table: 'campaigns',
    topic,
    noun: 'campaign',
    searchText: nameAndId,
  })
  tellNews(parts, topic, mirror, campaignNews)
  const deliveries = createDeliveries(parts)
  const forecasts = createForecasts(parts)
  const enterSpend = createCampaignBooks(parts, mirror)
  mirror.onChange(({ accountId, before, after }) => {
    if (before && !after) deliveries.remove({ accountId, id: before.id })
  })

  /** When each account's latest poll began. Another may pass while a follow-up waits its turn. */
  const listedAt = new Map<string, number>()
  const readList = listReader(parts, mirror, root, wireCampaign)
  const surface: Surface = {
    topic,
    root,
    everyMs: 2 * MINUTE,
    watchedEveryMs: 15 * SECOND,
    async sync(accountId, signal, asked) {
      const startedAt = Math.floor(clock.now())
      const report = await readList(accountId, signal)
      listedAt.set(accountId, startedAt)
      const followUp = (stop: AbortSignal) =>
        enterSpend(accountId, { seenAt: listedAt.get(accountId) ?? startedAt, asked, signal: stop })
      return { ...report, followUp }
    },
  }

  const editor = createEditor({
    mirror,
    asDoc: (change: CampaignEdit) => draftAsDoc(change),
    send({ accountId, id }, { status, creativeWeights, ...draft }, options) {
      const body = {
        ...campaignBody(draft),
        creative_weights: creativeWeights,
        status: status === 'live' ? RESUMED_STATUS : status,
      }
      const request = { accountId, topic, path: route`/campaigns/${id}`, body } as const
      return patch(parts, request, options, rowIfAny(wireCampaign))
    },
  })

  async function change(ref: Ref, after: CampaignEdit): Promise<Campaign> {
    return { ...ref, ...(await editor.edit(ref, after)).doc }
  }

  function fetchDetails(ref: Ref) {
    const request = { path: route`/campaigns/${ref.id}`, lane: 'list' } as const
    return mirror.refresh(ref, () => verse.read(ref.accountId, request, wireCampaign))
  }

  const handlers: Handlers<typeof campaignMethods> = {
    ...campaignQueries(db),
    'campaigns.get': (ref) => ({ ...ref, ...mirror.get(ref), delivery: deliveries.get(ref) }),
    async 'campaigns.refresh'({ withDelivery, ...ref }) {
      const path = route`/campaigns/${ref.id}`
      const doc = await mirror.refresh(ref, () => verse.read(ref.accountId, { path }, wireCampaign))
      const campaign = { ...ref, ...doc }
      if (!withDelivery) return campaign
      try {
        await deliveries.fetch(campaign)
      } catch (error) {
        // Reporting is a surface of its own, and a new campaign may have no report yet.
        if (!hasCode(error, 'out_of_scope', 'not_found')) throw error
      }
      return campaign
    },
    'campaigns.forecast': ({ accountId, ...plan }) => forecasts.ask(accountId, plan),
    async 'campaigns.create'({ accountId, ...draft }) {
      const request = { method: 'POST', path: root, body: campaignBody(draft), topic } as const
      const { forecast, ...created } = await verse.write(accountId, request, (reply) =>
        readJson(reply, wireCreated),
      )
      forecasts.keepFromCreation({ accountId, id: created.id }, draft, forecast)
      const { name, budget } = draft
      const spent = { amount: '0.00', currency: budget.currency }
      const doc = {
        name,
        budget,
        spent,
        starts: null,
        ends: null,
        ...draftAsDoc(draft),
        ...created,
      }
      // A replayed reply can be a day older than what a poll has stored since.
      return {
        accountId,
        ...mirror.put(accountId, { ...doc, ...mirror.find({ accountId, id: doc.id }) }),
      }
    },
    'campaigns.update': ({ accountId, id, ...draft }) => change({ accountId, id }, draft),
    'campaigns.setWeights': ({ weights, ...ref }) => change(ref, { creativeWeights: weights }),
    'campaigns.pause': (ref) => change(ref, { status: 'paused' }),
    'campaigns.resume': (ref) => change(ref, { status: 'live' }),
    'campaigns.delete': (ref) => deleteRow(parts, surface, mirror, ref),
  }

  return {
    surface,
    handlers,
    mirror,
    editor,
    fetchDetails,
    attention: () => campaignAttention(db, clock.now()),
  }
}
