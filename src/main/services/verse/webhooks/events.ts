import { type WebhookSubject, webhookSubject } from '../../../../shared/contract/ingress.ts'
import type { Topic } from '../../../../shared/contract/topics.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'

interface Kind {
  events: string[]
  topics: Topic[]
  /** The least time between the polls that it causes. Fleets are long lists, and scans never stop. */
  spacingMs: number
}

const KINDS: Record<WebhookSubject, Kind> = {
  campaign: {
    events: ['created', 'approved', 'paused', 'resumed', 'finished', 'rejected'],
    topics: ['campaigns'],
    spacingMs: 5 * SECOND,
  },
  creative: {
    events: ['uploaded', 'ready', 'rejected'],
    topics: ['creatives'],
    spacingMs: 5 * SECOND,
  },
  screen: {
    events: ['paired', 'online', 'offline', 'unpaired'],
    topics: ['screens'],
    spacingMs: 20 * SECOND,
  },
  scan: { events: ['recorded'], topics: ['campaigns'], spacingMs: MINUTE },
  payout: { events: ['issued', 'paid', 'failed'], topics: ['payouts'], spacingMs: 5 * SECOND },
  invoice: { events: ['issued', 'paid'], topics: ['invoices'], spacingMs: 5 * SECOND },
  audit: { events: ['entry.created'], topics: ['audit'], spacingMs: 5 * SECOND },
}

/** In a fixed order, so that asking again is the same request and keeps its idempotency key. */
export function eventsAbout(subjects: WebhookSubject[]): string[] {
  return webhookSubject.options
    .filter((subject) => subjects.includes(subject))
    .flatMap((subject) => KINDS[subject].events.map((event) => `${subject}.${event}`))
}

/** An event of an unknown kind could be about anything. */
export function refetchFor(event: string): Pick<Kind, 'topics' | 'spacingMs'> {
  const subject = webhookSubject.safeParse(event.split('.')[0]).data
  if (subject) return KINDS[subject]
  const topics = new Set(Object.values(KINDS).flatMap((kind) => kind.topics))
  return { topics: [...topics], spacingMs: MINUTE }
}
