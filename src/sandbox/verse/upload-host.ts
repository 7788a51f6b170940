import { createHash, randomUUID } from 'node:crypto'
import { Hono } from 'hono'
import { z } from 'zod'
import { type Clock, isoTime, MINUTE, SECOND } from '../common/clock.ts'
import { asRefusal, Refusal } from '../common/refusal.ts'
import { action, type Env, type StandIn } from '../common/stand-in.ts'
import type { Creative } from './creatives.ts'
import type { Table } from './table.ts'

const ADDRESS_LIFE_MS = 15 * MINUTE
const TRANSCODING_MS = 10 * SECOND

interface Slot {
  creatives: Table<Creative>
  filename: string
  signature: string
  expiresAt: number
  file?: { at: number; type: string | undefined; size: number; sha256: string }
}

export interface UploadHost {
  sign: (
    creatives: Table<Creative>,
    id: string,
    filename: string,
  ) => { upload_url: string; expires_at: string }
}

const errorBody = (message: string) => ({ error: { message } })

/** The storage behind VERSE's signed addresses. It keeps each file's digest and not the file. */
export function createUploadHost(clock: Clock) {
  const slots = new Map<string, Slot>()

  const app = new Hono<Env>()
    .put('/:id', async (c) => {
      const slot = slots.get(c.req.param('id'))
      const creative = slot?.creatives.find(c.req.param('id'))
      if (c.req.header('Authorization')) {
        throw new Refusal(400, 'two_credentials', 'A signed address takes no other credentials.')
      }
      if (!c.req.header('Content-Length')) throw new Refusal(411, 'no_length', 'Give a length.')
      if (!slot || !creative || slot.signature !== c.req.query('signature')) {
        throw new Refusal(403, 'bad_signature', 'This address is not valid.')
      }
      if (clock.now() >= slot.expiresAt) throw new Refusal(403, 'expired', 'This address expired.')
      const digest = createHash('sha256')
      let size = 0
      for await (const part of (c.req.raw.body ?? []) as AsyncIterable<Uint8Array>) {
        digest.update(part)
        size += part.length
      }
      const type = c.req.header('Content-Type')
      slot.file = { at: clock.now(), type, size, sha256: digest.digest('hex') }
      creative.status = 'transcoding'
      return c.body(null, 200)
    })
    .onError((error, c) => {
      const { message, status } = asRefusal(error)
      return c.json(errorBody(message), status)
    })

  function transcode(status: Creative['status'], arrivedBy: number): string[] {
    return [...slots].flatMap(([id, { creatives, file }]) => {
      const creative = creatives.find(id)
      if (creative?.status !== 'transcoding' || !file || file.at > arrivedBy) return []
      creative.status = status
      return id
    })
  }

  const standIn: StandIn = {
    name: 'uploads',
    fetch: app.fetch,
    errorBody,
    actions: {
      'creatives/transcode': action(z.strictObject({ approve: z.boolean() }), ({ approve }) => ({
        ids: transcode(approve ? 'ready' : 'rejected', Infinity),
      })),
      'uploads/expire': () => {
        for (const slot of slots.values()) slot.expiresAt = clock.now()
      },
    },
    live: () => void transcode('ready', clock.now() - TRANSCODING_MS),
    state: () => ({
      files: [...slots].flatMap(([id, { filename, file }]) =>
        file ? { id, filename, ...file } : [],
      ),
    }),
  }

  const servedAt = (origin: string): UploadHost => ({
    sign(creatives, id, filename) {
      const [signature, expiresAt] = [randomUUID(), clock.now() + ADDRESS_LIFE_MS]
      slots.set(id, { creatives, filename, signature, expiresAt })
      const url = `${origin}/${id}?signature=${signature}`
      return { upload_url: url, expires_at: isoTime(expiresAt) }
    },
  })

  return { ...standIn, servedAt }
}
