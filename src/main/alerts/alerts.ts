import type { Topic } from '../../shared/contract/topics.ts'
import { hasCode } from '../../shared/errors.ts'
import { HOUR, MINUTE, SECOND } from '../../shared/time.ts'
import type { Announcer } from '../announcer.ts'
import type { Host } from '../host.ts'
import { repeat } from '../repeat.ts'
import { applyRule, type Rule } from './conditions.ts'
import { createCourier } from './courier.ts'
import { createAlertHandlers } from './handlers.ts'
import { createInbox } from './inbox.ts'
import { createSettings } from './settings.ts'
import { createUnstoredAlerts } from './unstored.ts'
import { createWebhook, type WebhookParts } from './webhook.ts'

/** Alerts that come this close together are told together, but none waits longer than the most. */
const GATHER_MS = 2 * SECOND
const GATHER_AT_MOST_MS = 30 * SECOND
/** A long sync announces its topic many times a second. */
const REVIEW_MS = SECOND

export type Alerts = ReturnType<typeof createAlerts>

export function createAlerts(
  parts: WebhookParts & { changes: Announcer; host: Pick<Host, 'notify' | 'brief'> },
) {
  const { db, clock, log, changes, closing, host } = parts
  const settings = createSettings(parts)
  const inbox = createInbox(parts, settings, gather)
  const webhook = createWebhook(parts, settings)
  const unstored = createUnstoredAlerts(clock, settings, (notice) => {
    if (host.brief) return
    host.notify(notice)
    webhook.sendUnstored(notice)
  })
  const courier = createCourier(db, settings, unstored)
  const rules: Rule[] = []
  const stale = new Set<Rule>()
  let gathering: { first: number; last: number } | undefined
  let prunedAt = -Infinity

  /** A full disk or a faulty rule must not stop the rest, nor take the process down. */
  function attempt(work: () => void) {
    try {
      work()
    } catch (error) {
      log.error('Alerts could not be brought up to date', { error })
      if (hasCode(error, 'disk_error')) tellUndelivered()
    }
  }

  function tellUndelivered() {
    try {
      unstored.tell(courier.undelivered())
    } catch (error) {
      log.error('Alerts could not be read', { error })
    }
  }

  const timer = (name: string, work: () => void, everyMs?: number) =>
    repeat(parts, { name, everyMs, evenWhenBrief: true, run: () => attempt(work) })
  const delivering = timer('Delivering alerts', deliver)
  const reviewing = timer('Reviewing alerts', () => review(stale))
  const ticking = timer('Keeping alerts up to date', tick, MINUTE)

  function gather() {
    const now = clock.now()
    gathering = { first: gathering?.first ?? now, last: now }
    delivering.runWithin(GATHER_MS)
  }

  function deliver() {
    // What is untold stays so, for a host that can tell it.
    if (host.brief) return
    const now = clock.now()
    if (gathering) {
      const wait = Math.min(gathering.last + GATHER_MS, gathering.first + GATHER_AT_MOST_MS) - now
      // A longer wait than was ever asked for means that the computer's clock was put back.
      if (wait > 0 && wait <= GATHER_MS) return delivering.runWithin(wait)
      gathering = undefined
    }
    const notices = db.durably(() => {
      const collected = courier.collect(now)
      for (const notice of collected) webhook.queue(notice)
      return collected
    })
    for (const notice of notices) host.notify(notice)
  }

  function review(due: Iterable<Rule>) {
    for (const rule of due) {
      stale.delete(rule)
      attempt(() => applyRule({ db, inbox, unstored }, rule, Math.round(clock.now())))
    }
  }

  function reviewSoon(topics: Topic[]) {
    for (const rule of rules) if (rule.reads.some((each) => topics.includes(each))) stale.add(rule)
    if (stale.size > 0) reviewing.runWithin(REVIEW_MS)
  }

  function tick() {
    review(rules)
    const now = clock.now()
    if ((settings.read().pausedUntil ?? Infinity) <= now) settings.change({ pausedUntil: null })
    inbox.endSnoozes()
    deliver()
    if (now - prunedAt < HOUR) return
    prunedAt = now
    inbox.prune()
  }

  return {
    raise: inbox.raise,
    resolve: inbox.resolve,
    /** Notifies of alerts that could not be stored, and of the disk. It writes nothing. */
    tellUnstored: unstored.tell,
    watch: (...more: Rule[]) => void rules.push(...more),
    handlers: createAlertHandlers(parts, { settings, webhook, deliver }),
    /** Also takes up whatever was still untold when Placard last stopped. */
    start() {
      const unsubscribe = changes.subscribe(reviewSoon)
      closing.addEventListener('abort', unsubscribe)
      ticking.runWithin(GATHER_MS)
    },
  }
}
