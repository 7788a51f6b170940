import type { campaignMethods } from '../../../../shared/contract/campaigns.ts'
import type { Ref } from '../../../../shared/contract/common.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { hasCode } from '../../../../shared/errors.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import { type CampaignDoc, type CampaignEdit, storedCampaign } from '../../../edits/docs.ts'
import { overlaid } from '../../../edits/fields.ts'
import type { HttpReply } from '../../../net/http.ts'
import { readJson } from '../../../net/reply.ts'
import { createMirror } from '../../../sync/mirror.ts'
import { campaignNews, tellNews } from '../alerts/news.ts'
import { createCampaignBooks } from '../books/campaigns.ts'
import { createDeliveries } from '../reports/deliveries.ts'
import { createForecasts } from '../reports/forecasts.ts'
import { nameAndId, type Surface, type VerseParts } from '../surface.ts'
import { bareOrWrapped, createRow, deleteRow } from '../writes.ts'
import { createCampaignEdits, newCampaign } from './edits.ts'
import { campaignAttention, campaignQueries, toCampaign } from './queries.ts'
import { campaignBody, wireCampaign, wireCreationForecast, wirePartialCampaign } from './wire.ts'

const topic = 'campaigns'
const root = '/campaigns'

export function createCampaigns(parts: VerseParts) {
  const { db, clock, verse } = parts
  const mirror = createMirror<CampaignDoc>(parts, {
    table: 'campaigns',
    topic,
    noun: 'campaign',
    shape: storedCampaign,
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
  const { observer, editor } = createCampaignEdits(parts, mirror)

  async function* pages(accountId: string, signal: AbortSignal) {
    for await (const page of verse.pages(accountId, { path: root, signal }, wireCampaign)) {
      // A row that is listed without its spend keeps the one that is stored.
      const docs = page.docs.flatMap(({ spent, ...row }) =>
        spent ? { ...row, spent } : (observer.merged(accountId, row) ?? []),
      )
      yield { ...page, docs }
    }
  }

  const readList = (accountId: string, signal: AbortSignal) =>
    mirror.sync(accountId, () =>
      observer.polling(accountId, pages(accountId, signal), { isFullest: false }),
    )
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

  async function change({ accountId, id }: Ref, after: CampaignEdit) {
    const { doc, warnings } = await editor.edit({ accountId, id }, after)
    return { ...toCampaign(db, { accountId, ...doc }), warnings }
  }

  const fetchDetails = (ref: Ref) => editor.refresh(ref, { lane: 'list' })

  const handlers: Handlers<typeof campaignMethods> = {
    ...campaignQueries(db),
    'campaigns.get': (ref) => ({
      ...toCampaign(db, { ...ref, ...mirror.get(ref) }),
      delivery: deliveries.get(ref),
    }),
    async 'campaigns.refresh'({ withDelivery, ...ref }) {
      const campaign = toCampaign(db, { ...ref, ...(await editor.refresh(ref)) })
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
    async 'campaigns.create'({ accountId, ...asked }) {
      function readReply(reply: HttpReply) {
        const shown = readJson(reply, bareOrWrapped(wirePartialCampaign))
        const { forecast } = readJson(reply, bareOrWrapped(wireCreationForecast))
        forecasts.keepFromCreation({ accountId, id: shown.id }, asked, forecast)
        return shown
      }
      const creation = { accountId, path: root, body: campaignBody(asked), asked, readReply }
      const { doc, shown, warnings } = await createRow(parts, observer, creation)
      // A script is owed a whole campaign. This one is not stored, and `unconfirmed` marks its fields.
      const { name, budget } = asked
      const result =
        doc ??
        overlaid(newCampaign({ id: shown.id, name, status: 'pending_review', budget }), shown)
      return { ...toCampaign(db, { accountId, ...result }), warnings }
    },
    'campaigns.update': ({ accountId, id, ...draft }) => change({ accountId, id }, draft),
    'campaigns.setWeights': ({ weights, ...ref }) => change(ref, { creativeWeights: weights }),
    'campaigns.pause': (ref) => change(ref, { status: 'paused' }),
    'campaigns.resume': (ref) => change(ref, { status: 'live' }),
    'campaigns.delete': (ref) => deleteRow(parts, observer, root, ref),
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
