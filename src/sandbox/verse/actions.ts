import { z } from 'zod'
import { Refusal } from '../common/refusal.ts'
import { action, type Actions } from '../common/stand-in.ts'
import type { Grant } from './access.ts'
import { review } from './campaign.ts'
import type { PairingDesk } from './pairing.ts'
import type { World } from './request.ts'
import { addScannedCampaign } from './scans.ts'
import { SCREEN_STATUSES, setStatus } from './screen.ts'
import { ADS_SURFACES } from './tokens.ts'
import type { Workspace } from './workspace.ts'

const statusChange = z
  .strictObject({
    ids: z.array(z.string()).optional(),
    count: z.int().min(0).optional(),
    status: z.enum(SCREEN_STATUSES),
  })
  .refine(
    ({ ids, count }) => (ids === undefined) !== (count === undefined),
    'Give either ids or count',
  )

interface Parts extends World {
  /** The first is the one that `count` draws on. */
  workspaces: [Workspace, ...Workspace[]]
  grants: Map<string, Grant>
  desk: PairingDesk
}

export function verseActions({ clock, random, workspaces, grants, desk }: Parts): Actions {
  const [main] = workspaces
  const screenById = (id: string) =>
    (workspaces.find(({ screens }) => screens.find(id)) ?? main).screens.get(id)

  const setRevoked = (revoked: boolean) =>
    action(z.strictObject({ token: z.string() }), ({ token }) => {
      const grant = grants.get(token)
      if (!grant) throw new Refusal(404, 'not_found', "Give one of the manifest's verseTokens.")
      grant.revoked = revoked
    })

  return {
    'device/show-code': () => ({ code: desk.issue().code }),
    'device/enter-code': action(z.strictObject({ code: z.string() }), ({ code }) => ({
      screenId: desk.claim(code).id,
    })),
    'screens/set-status': action(statusChange, ({ ids, count, status }) => {
      const from = status === 'online' ? 'offline' : 'online'
      const screens =
        ids?.map(screenById) ??
        main.screens
          .all()
          .filter((each) => each.status === from)
          .slice(0, count)
      for (const screen of screens) setStatus(screen, status, clock.now())
      return { ids: screens.map(({ id }) => id) }
    }),
    'campaigns/review': action(
      z.strictObject({ id: z.string().optional(), approve: z.boolean() }),
      ({ id, approve }) => {
        const waiting = workspaces
          .flatMap(({ campaigns }) => campaigns.all())
          .filter(
            (each) => each.standing === 'pending_review' && (id === undefined || each.id === id),
          )
        if (id !== undefined && waiting.length === 0) {
          throw new Refusal(404, 'not_found', `No campaign ${id} is waiting for review.`)
        }
        for (const campaign of waiting) review(campaign, approve, clock.worldTime())
        return { ids: waiting.map((each) => each.id) }
      },
    ),
    'scans/add': action(z.strictObject({ count: z.int().min(1).max(5_000_000) }), ({ count }) =>
      addScannedCampaign({ clock, random }, main, count),
    ),
    'tokens/issue': action(z.strictObject({ workspaceId: z.string() }), ({ workspaceId }) => {
      const workspace = workspaces.find(({ id }) => id === workspaceId)
      if (!workspace) throw new Refusal(404, 'not_found', `There is no workspace ${workspaceId}.`)
      const token = `sk_live_sandbox_issued_${grants.size}`
      grants.set(token, { workspace, surfaces: ADS_SURFACES })
      return { token }
    }),
    'tokens/revoke': setRevoked(true),
    'tokens/restore': setRevoked(false),
  }
}
