import { z } from 'zod'
import type { Ref } from '../../../shared/contract/common.ts'
import type { Topic } from '../../../shared/contract/topics.ts'
import { hasCode, isSetback, PlacardError } from '../../../shared/errors.ts'
import { confirmCreation, type CreationReply } from '../../edits/confirm.ts'
import type { Sending } from '../../edits/editor.ts'
import type { Reply } from '../../edits/entity.ts'
import type { Shown } from '../../edits/fields.ts'
import type { Observer } from '../../edits/observer.ts'
import type { HttpReply } from '../../net/http.ts'
import { jsonOf, readJson } from '../../net/reply.ts'
import { remoteId } from '../../net/tolerant.ts'
import { route } from './client.ts'
import type { VerseParts } from './surface.ts'

const ACCEPTED = 202

/** Assumed: a deleted row leaves its list, or stays there with one of these statuses. */
const removed = z.object({ status: z.enum(['deleted', 'archived', 'unpaired']) })

const identified = z.looseObject({ id: remoteId })
const wrapped = z.object({ data: identified })

/** Assumed: a row is the whole reply, or stands under `data`. */
export function bareOrWrapped<Row>(row: z.ZodType<Row>) {
  return z.preprocess((json) => wrapped.safeParse(json).data?.data ?? json, row)
}

/** The reply's JSON. A body that is empty or a plain word says nothing; a web page is an error. */
function bodyOf(reply: HttpReply): unknown {
  const isSilent = jsonOf(reply) === undefined && /^[\w\s.]*$/.test(reply.body.toString('utf8'))
  return isSilent ? undefined : readJson(reply, z.unknown())
}

/** Sends an edit under the caller's idempotency key, or else under one that is stored for it. */
export async function patch<Row extends { id: string }>(
  { verse, scheduler }: VerseParts,
  { topic, root, body, row }: { topic: Topic; root: string; body: object; row: z.ZodType<Row> },
  sending: Omit<Sending<never, unknown>, 'current'>,
): Promise<Omit<Reply<never>, 'shown'> & { shown: Row | undefined }> {
  const { target, lane, key, withdraw, isEssential, isRepeat = false } = sending
  const { accountId, id } = target
  const request = { method: 'PATCH', path: root + route`/${id}`, body, lane, withdraw } as const

  function readReply(reply: HttpReply, mayBeReplay: boolean) {
    // Without the row's id it may be about something else, as `{"status": "ok"}` is.
    const shown = bareOrWrapped(row).safeParse(bodyOf(reply)).data
    const isPending = reply.status === ACCEPTED
    return { shown: shown?.id === id && !isPending ? shown : undefined, isPending, mayBeReplay }
  }

  if (!key) return verse.write(accountId, { ...request, topic, isEssential }, readReply)
  try {
    return readReply(await verse.sendFor(accountId, { ...request, idempotencyKey: key }), isRepeat)
  } catch (error) {
    if (hasCode(error, 'not_found', 'conflict')) scheduler.runSoon(accountId, topic)
    throw error
  }
}

interface Creation<Doc, Change> {
  accountId: string
  path: string
  body: object
  asked: Change
  readReply: (reply: HttpReply) => Shown<Doc>
}

/** A contradicted creation keeps its key, so that sending it again cannot make a second row. */
export async function createRow<Doc extends { id: string }, Change extends object>(
  parts: VerseParts,
  observer: Observer<Doc, Change>,
  { accountId, path, body, asked, readReply }: Creation<Doc, Change>,
) {
  const { topic } = observer.entity
  const request = { method: 'POST', path, body, topic } as const
  return parts.verse.write(accountId, request, async (answer, mayBeReplay) => {
    const reply: CreationReply<Doc> = { shown: readReply(answer), mayBeReplay }
    const { doc, warnings } = await confirmCreation(parts, observer, { accountId, asked, reply })
    if (!doc) parts.scheduler.runSoon(accountId, topic)
    const ref = { accountId, id: reply.shown.id }
    return { ref, doc, shown: reply.shown, warnings }
  })
}

/** Deletes a row, and then looks for it in its list. One that was already gone is no error. */
export async function deleteRow<Doc extends { id: string }, Change extends object>(
  { verse, db }: VerseParts,
  observer: Observer<Doc, Change>,
  root: string,
  ref: Ref,
): Promise<{ warnings: string[] }> {
  const { topic, noun, mirror, read } = observer.entity
  const { accountId, id } = ref
  const request = { method: 'DELETE', path: root + route`/${id}`, topic } as const
  const status = await verse
    .write(accountId, request, (reply) => {
      bodyOf(reply)
      return reply.status
    })
    .catch((error: unknown) => {
      if (hasCode(error, 'not_found')) return 404
      throw error
    })
  observer.noteWrite(ref)

  const reading = await read(accountId, [{ id }], { fromList: true }).catch((error: unknown) => {
    if (isSetback(error)) return error
    throw error
  })
  const hasFailed = reading instanceof PlacardError
  const row = hasFailed ? undefined : reading.rows.get(id)
  if (row && !removed.safeParse(row).success) {
    const listed = `but still lists the ${noun}`
    if (status === ACCEPTED) return { warnings: [`VERSE accepted the request, ${listed}.`] }
    const answer =
      status === 404 ? 'found nothing to delete (HTTP 404)' : 'answered that it was done'
    throw new PlacardError(
      'contradicted',
      `VERSE ${answer}, ${listed}. Delete it in VERSE’s dashboard.`,
    )
  }

  const isShown = !hasFailed && (reading.isWhole || row !== undefined)
  const why = hasFailed ? reading.message : 'Placard can read only part of its list.'
  if (hasFailed && status === 404) {
    const message = `VERSE found nothing to delete (HTTP 404), and the ${noun} may still exist. ${why}`
    throw new PlacardError('outcome_unknown', message)
  }
  db.transaction(() => {
    mirror.remove(ref)
    observer.intentions.removeRow(ref)
  })
  return { warnings: isShown ? [] : [`VERSE has not confirmed that the ${noun} is gone. ${why}`] }
}
