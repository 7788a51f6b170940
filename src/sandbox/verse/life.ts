import { MINUTE, SECOND } from '../common/clock.ts'
import { review } from './campaign.ts'
import type { World } from './request.ts'
import { setStatus, type Screen } from './screen.ts'
import type { Workspace } from './workspace.ts'

const REVIEW_MS = 30 * SECOND
const DROP_CHANCE = 0.04

/** Gives one step of a workspace's own life: new campaigns clear review, screens drop and return. */
export function createLife({ clock, random }: World, { campaigns, screens }: Workspace) {
  const startedAt = clock.now()
  const returnsAt = new Map<Screen, number>()
  return () => {
    const now = clock.now()
    for (const campaign of campaigns.all()) {
      // The seeded ones stay in review, so that there is always one to look at.
      const due = campaign.createdAt >= startedAt && now - campaign.createdAt >= REVIEW_MS
      if (due && campaign.standing === 'pending_review') review(campaign, true, now)
    }
    for (const [screen, time] of returnsAt) {
      if (time > now) continue
      setStatus(screen, 'online', now)
      returnsAt.delete(screen)
    }
    if (screens.size === 0 || random.fraction() >= DROP_CHANCE) return
    const screen = random.pick(screens.all())
    if (screen.status !== 'online') return
    setStatus(screen, 'offline', now)
    returnsAt.set(screen, now + random.between(2 * MINUTE, 8 * MINUTE))
  }
}
