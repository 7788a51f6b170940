import { Hono } from 'hono'
import { z } from 'zod'
import { isoTime, MINUTE } from '../common/clock.ts'
import { Refusal } from '../common/refusal.ts'
import { readBody, type VerseEnv, type World } from './request.ts'
import { PLATFORMS, type Screen } from './screen.ts'
import type { Workspace } from './workspace.ts'

export const venueId = z.string().regex(/^ven_\w+$/, 'must be a venue id such as ven_3a14b2')

interface Place {
  workspace: Workspace
  venue_id: string
  label: string
}

interface Pairing {
  code: string
  expiresAt: number
  /** Known from the start for a minted code; not for one that a device shows. */
  place?: Place
  screenId?: string
}

export type PairingDesk = ReturnType<typeof createPairingDesk>

export function createPairingDesk({ clock, random }: World) {
  const pairings = new Map<string, Pairing>()

  function issue(place?: Place): Pairing {
    // One in three starts with 0, so that a client that reads codes as numbers is soon found out.
    const highest = pairings.size % 3 === 0 ? 99_999 : 999_999
    const code = String(random.between(0, highest)).padStart(6, '0')
    if (pairings.has(code)) return issue(place)
    const pairing = { code, expiresAt: clock.now() + MINUTE, place }
    pairings.set(code, pairing)
    return pairing
  }

  function look(code: string, workspace?: Workspace): Pairing {
    const pairing = pairings.get(code)
    if (!pairing || (workspace && pairing.place && pairing.place.workspace !== workspace)) {
      throw new Refusal(404, 'not_found', `There is no pairing code ${code}.`)
    }
    if (!pairing.screenId && clock.now() >= pairing.expiresAt) {
      throw new Refusal(410, 'code_expired', `Pairing code ${code} has expired. Get a new one.`)
    }
    return pairing
  }

  function claim(code: string, chosen?: Place): Screen {
    const pairing = look(code, chosen?.workspace)
    if (pairing.screenId)
      throw new Refusal(409, 'code_used', `Pairing code ${code} is already used.`)
    pairing.place = chosen ?? pairing.place
    if (!pairing.place) {
      throw new Refusal(409, 'device_code', `A device is showing ${code}. Type it in the console.`)
    }
    const { workspace, ...fields } = pairing.place
    pairing.screenId = random.id('scr')
    return workspace.screens.add({
      id: pairing.screenId,
      ...fields,
      platform: random.pick(PLATFORMS),
      status: 'online',
      lastSeenAt: clock.now(),
      sense_paired: false,
      ad_ratio: 0.3,
      playlist_id: null,
    })
  }

  return { issue, look, claim }
}

export function pairingRoutes(desk: PairingDesk) {
  return new Hono<VerseEnv>()
    .post('/', async (c) => {
      const venue = await readBody(c.req, z.strictObject({ venue_id: venueId }))
      const { code, expiresAt } = desk.issue({
        workspace: c.var.workspace,
        label: 'New screen',
        ...venue,
      })
      // A reserved domain, so that scanning a sandbox QR code reaches nobody.
      const claimUrl = `https://hub.verse.example/pair/${code}`
      return c.json({ code, expires_at: isoTime(expiresAt), claim_url: claimUrl }, 201)
    })
    .get('/:code', (c) => {
      const { screenId = null } = desk.look(c.req.param('code'), c.var.workspace)
      return c.json({ claimed: screenId !== null, screen_id: screenId })
    })
}
