import { Hono } from 'hono'
import { z } from 'zod'
import { venueId, type PairingDesk } from './pairing.ts'
import { invalid, name, readBody, type VerseEnv, type World } from './request.ts'
import { screenRow } from './screen.ts'
import { passes } from './table.ts'

const claim = z.strictObject({
  venue_id: venueId,
  label: name,
  code: z.string().length(6, 'must be six characters'),
})
const edit = z
  .strictObject({
    label: name,
    venue_id: venueId,
    ad_ratio: z.number().min(0).max(1),
    playlist_id: z.string().nullable(),
  })
  .partial()

export function screenRoutes({ clock }: World, desk: PairingDesk) {
  return new Hono<VerseEnv>()
    .get('/', (c) => {
      const query = c.req.query()
      const { rows, next } = c.var.workspace.screens.page(query, {
        where: (row) =>
          passes(query.venue_id ?? query.venue, row.venue_id) &&
          passes(query.status, row.status) &&
          passes(query.platform, row.platform),
      })
      const time = clock.worldTime()
      return c.json({ data: rows.map((row) => screenRow(row, time)), next_cursor: next })
    })
    .post('/', async (c) => {
      const { code, ...place } = await readBody(c.req, claim)
      const screen = desk.claim(code, { workspace: c.var.workspace, ...place })
      return c.json(screenRow(screen, clock.worldTime()), 201)
    })
    .patch('/:id', async (c) => {
      const { screens, playlists } = c.var.workspace
      const screen = screens.get(c.req.param('id'))
      const changes = await readBody(c.req, edit)
      if (typeof changes.playlist_id === 'string' && !playlists.find(changes.playlist_id)) {
        throw invalid('playlist_id', `there is no playlist ${changes.playlist_id}`)
      }
      return c.json(screenRow(Object.assign(screen, changes), clock.worldTime()))
    })
    .delete('/:id', (c) => {
      c.var.workspace.screens.remove(c.req.param('id'))
      return c.body(null, 204)
    })
}
