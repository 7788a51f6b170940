import { z } from 'zod'
import type { Ref } from '../../../../shared/contract/common.ts'
import type { creativeMethods } from '../../../../shared/contract/creatives.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import { confirmWrite } from '../../../edits/confirm.ts'
import { readJson } from '../../../net/reply.ts'
import { readDocPage } from '../../../store/docs.ts'
import { matching } from '../../../store/select-page.ts'
import { createSnapshots } from '../../../store/snapshots.ts'
import { stored } from '../../../store/stored.ts'
import { createMirror } from '../../../sync/mirror.ts'
import { creativeNews, tellNews } from '../alerts/news.ts'
import { nameAndId, type Surface, type VerseParts } from '../surface.ts'
import { bareOrWrapped, deleteRow } from '../writes.ts'
import { createCreativeObserver } from './observer.ts'
import type { Slots } from './transfer.ts'
import { createUploads } from './uploads.ts'
import { type CampaignDetails, createUses } from './uses.ts'
import { type CreativeDoc, slotBody, storedCreative, wireCreative, wireSlot } from './wire.ts'

const topic = 'creatives'
const root = '/creatives'

/** Transcoding typically takes under two minutes. One that takes far longer is left to the poll. */
const FOLLOW = { everyMs: 5 * SECOND, forMs: 15 * MINUTE }

const storedThumbnail = stored('thumbnail', z.object({ image: z.string() }))

export function createCreatives(parts: VerseParts, campaigns: CampaignDetails) {
  const { db, clock, verse, scheduler } = parts
  const mirror = createMirror<CreativeDoc>(parts, {
    table: 'creatives',
    topic,
    noun: 'creative',
    shape: storedCreative,
    searchText: nameAndId,
  })
  tellNews(parts, topic, mirror, creativeNews)
  const thumbnails = createSnapshots(parts, 'creative-thumbnail', { shape: storedThumbnail })

  let transcoding: (Ref & { until: number })[] = []
  function isTranscoding(accountId: string): boolean {
    transcoding = transcoding.filter((each) => {
      const status = mirror.find(each)?.status
      return each.until > clock.now() && status && status !== 'ready' && status !== 'rejected'
    })
    return transcoding.some((each) => each.accountId === accountId)
  }

  const observer = createCreativeObserver(parts, mirror)
  const readList = (accountId: string, signal: AbortSignal) =>
    mirror.sync(accountId, () =>
      observer.polling(accountId, verse.pages(accountId, { path: root, signal }, wireCreative)),
    )
  const surface: Surface = {
    topic,
    root,
    everyMs: 10 * MINUTE,
    watchedEveryMs: 30 * SECOND,
    async sync(accountId, signal) {
      const report = await readList(accountId, signal)
      return { ...report, againInMs: isTranscoding(accountId) ? FOLLOW.everyMs : undefined }
    },
  }

  const slots: Slots = {
    async reserve(draft) {
      const { accountId, name, orientation } = draft
      const request = { method: 'POST', path: root, body: slotBody(draft), topic } as const
      const slot = await verse.write(accountId, request, (reply) =>
        readJson(reply, bareOrWrapped(wireSlot)),
      )
      const { id, status } = slot
      const { contradictions, warnings } = await confirmWrite(parts, observer, {
        target: { accountId, id },
        change: { name, orientation },
        reply: { shown: { id, status } },
        readBack: () => observer.entity.read(accountId, [{ id }], {}),
      })
      // The file is still sent: VERSE may make a name unique, and has no route to change one.
      return { ...slot, warnings: [...Object.values(contradictions), ...warnings] }
    },
    async release(ref) {
      const result = await deleteRow(parts, observer, root, ref)
      // It cannot be fetched again, so a row that only goes missing from the list keeps it.
      if (!mirror.find(ref)) thumbnails.remove(ref)
      return result
    },
    filled(ref, { thumbnail }, slot) {
      if (thumbnail) thumbnails.put(ref, { image: thumbnail })
      // A list that leaves out empty slots may have dropped the row during the upload.
      observer.store(ref.accountId, mirror.find(ref) ?? { id: ref.id, status: slot.status })
      parts.changes.announce(topic)
      transcoding.push({ ...ref, until: clock.now() + FOLLOW.forMs })
      scheduler.runSoon(ref.accountId, topic)
    },
    find: mirror.find,
  }

  const handlers: Handlers<typeof creativeMethods> = {
    ...createUploads(parts, slots),
    ...createUses(parts, campaigns),
    'creatives.list': ({ accountId, status, orientation, search, offset, limit }) =>
      readDocPage(db, storedCreative, {
        from: 'creatives',
        filters: [
          ['account_id = ?', accountId],
          ['status = ?', status],
          [`doc ->> 'orientation' = ?`, orientation],
          ...matching(search),
        ],
        orderBy: 'search, account_id, id',
        offset,
        limit,
      }),
    'creatives.get': (ref) => ({
      ...ref,
      ...mirror.get(ref),
      thumbnail: thumbnails.get(ref)?.image ?? null,
    }),
    async 'creatives.delete'(ref) {
      const result = await slots.release(ref)
      scheduler.runSoon(ref.accountId, 'campaigns')
      return result
    },
  }

  return { surface, handlers }
}
