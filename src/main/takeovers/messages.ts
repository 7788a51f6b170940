import { randomUUID } from 'node:crypto'
import type { Ref } from '../../shared/contract/common.ts'
import {
  CHUNK_BYTES,
  type Creative,
  SECONDS,
  type Upload,
} from '../../shared/contract/creatives.ts'
import {
  type Orientation,
  ORIENTATIONS,
  type Still,
  type TakeoverMessage,
} from '../../shared/contract/takeovers.ts'
import { PlacardError } from '../../shared/errors.ts'
import { SECOND } from '../../shared/time.ts'
import { tokenProblem } from '../guards/token-problem.ts'
import { createTurns } from '../turns.ts'
import type { TakeoverParts } from './context.ts'

const STILL_MS = SECONDS.least * SECOND
const LONGEST_SUMMARY = 60
const WORST_FIRST = ['failed', 'uploading', 'transcoding', 'ready'] as const

interface Message extends Ref {
  text: string
  playlistId: string | null
}

type StillState = Pick<TakeoverMessage, 'state' | 'problem'>

/** The message on one short line. */
function summaryOf(text: string): string {
  const line = text.replace(/\s+/g, ' ')
  if (line.length <= LONGEST_SUMMARY) return line
  return `${line.slice(0, LONGEST_SUMMARY - 1).replace(/\p{Surrogate}$/u, '')}…`
}

/** A still's name begins with this, so it is found again whenever Placard was closed. */
const labelOf = (id: string, orientation: Orientation) =>
  `Takeover ${id.slice(0, 8)} ${orientation}`

function stateOf(
  orientation: Orientation,
  creative: Creative | null | undefined,
  upload: Upload | undefined,
): StillState {
  const failed = (why: string): StillState => ({
    state: 'failed',
    problem: `The ${orientation} still ${why}`.trim(),
  })
  if (creative?.status === 'ready') return { state: 'ready', problem: null }
  if (creative?.status === 'rejected') return failed('was rejected by VERSE.')
  if (upload?.state === 'failed' || upload?.state === 'cancelled')
    return failed(`was not uploaded. ${upload.problem ?? ''}`)
  if (upload && upload.state !== 'sent') return { state: 'uploading', problem: null }
  return creative ? { state: 'transcoding', problem: null } : failed('is not at VERSE.')
}

/** Typed messages. Each is a creative for each orientation, and a playlist once it has been shown. */
export function createMessages({ db, changes, accounts, platform, methods }: TakeoverParts) {
  const inTurn = createTurns()

  const all = (accountId: string) =>
    db.all<Message>(
      `SELECT account_id accountId, id, text, playlist_id playlistId FROM takeover_messages
       WHERE account_id = ? ORDER BY rowid DESC`,
      accountId,
    )

  function get({ accountId, id }: Ref): Message {
    const message = all(accountId).find((each) => each.id === id)
    if (message) return message
    throw new PlacardError('not_found', 'There is no such message. It may have been removed.')
  }

  async function stillsOf({ accountId, id }: Ref) {
    const { rows: uploads } = await methods['uploads.list']({})
    const query = { accountId, search: id.slice(0, 8), offset: 0, limit: 100 }
    const { rows: creatives } = await methods['creatives.list'](query)
    return ORIENTATIONS.map((orientation) => {
      const isIt = ({ name }: { name: string }) => name.startsWith(labelOf(id, orientation))
      const upload = uploads.find(isIt)
      const named = creatives.filter(isIt)
      const creative =
        named.find(({ status }) => status === 'ready') ?? upload?.creative ?? named[0]
      return { upload, creative, ...stateOf(orientation, creative, upload) }
    })
  }

  async function present({ accountId, id, text }: Message): Promise<TakeoverMessage> {
    const stills = await stillsOf({ accountId, id })
    const state = WORST_FIRST.find((worst) => stills.some((each) => each.state === worst))
    const problem = stills.find((each) => each.problem)?.problem ?? null
    return { accountId, id, text, state: state ?? 'failed', problem }
  }

  async function send({ accountId, id, text }: Message, orientation: Orientation, still: Still) {
    const bytes = Buffer.from(still.pngBase64, 'base64')
    const upload = await methods['uploads.begin']({
      accountId,
      name: `${labelOf(id, orientation)}: ${summaryOf(text)}`,
      filename: `takeover-${orientation}.png`,
      type: 'image/png',
      size: bytes.length,
      orientation,
      durationMs: STILL_MS,
      thumbnail: still.thumbnail,
    })
    for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
      const data = bytes.toString('base64', offset, offset + CHUNK_BYTES)
      await methods['uploads.append']({ id: upload.id, offset, data })
    }
  }

  async function dismissUploads(ref: Ref) {
    for (const { upload } of await stillsOf(ref))
      if (upload) await methods['uploads.dismiss']({ id: upload.id })
  }

  async function playlistOf(ref: Ref) {
    const message = get(ref)
    const { accountId, id, text, playlistId } = message
    const name = summaryOf(text)
    const { state, problem } = await present(message)
    if (state !== 'ready') {
      const wait = 'VERSE has not yet transcoded this message. Wait for it, or choose a playlist.'
      throw new PlacardError('conflict', problem ? `${problem} Prepare the message again.` : wait)
    }
    const creativeIds = (await stillsOf(ref)).flatMap(({ creative }) => creative?.id ?? [])
    const items = creativeIds.map(
      (creativeId) => ({ type: 'creative', creativeId, durationMs: STILL_MS }) as const,
    )
    // Someone may have archived or edited the playlist since the message was last shown.
    const kept = playlistId ? platform.playlists.find({ accountId, id: playlistId }) : undefined
    const held = (kept?.items ?? items).map((item) => item.type === 'creative' && item.creativeId)
    if (kept && held.join() === creativeIds.join()) return { playlistId: kept.id, name }

    const made = await methods['playlists.create']({ accountId, name: `Takeover: ${name}`, items })
    db.run('UPDATE takeover_messages SET playlist_id = ? WHERE id = ?', made.id, id)
    return { playlistId: made.id, name }
  }

  return {
    list: (accountId: string) => Promise.all(all(accountId).map(present)),
    /** The playlist that shows a message, made if need be. Throws unless the message is ready. */
    playlistOf: (ref: Ref) => inTurn(ref.id, () => playlistOf(ref)),
    async prepare(input: { accountId: string; text: string } & Record<Orientation, Still>) {
      const { accountId, text } = input
      const account = accounts.get(accountId, 'verse')
      const problem = tokenProblem(account, ['creatives', 'playlists'])
      if (problem) throw new PlacardError(account.readOnly ? 'read_only' : 'out_of_scope', problem)
      const message = { accountId, id: randomUUID(), text, playlistId: null }
      try {
        for (const orientation of ORIENTATIONS) await send(message, orientation, input[orientation])
        db.durably(() =>
          db.run(
            'INSERT INTO takeover_messages VALUES (?, ?, ?, NULL)',
            message.id,
            accountId,
            text,
          ),
        )
      } catch (error) {
        await dismissUploads(message)
        throw error
      }
      changes.announce('takeovers')
      return present(message)
    },
    async remove(ref: Ref) {
      await dismissUploads(get(ref))
      db.run('DELETE FROM takeover_messages WHERE id = ?', ref.id)
      changes.announce('takeovers')
    },
  }
}
