import type { Notice } from '../../shared/contract/events.ts'
import { isSetback, PlacardError } from '../../shared/errors.ts'
import { DAY, HOUR, MINUTE, SECOND } from '../../shared/time.ts'
import { type Clock, sleep } from '../clock.ts'
import type { Log } from '../log/log.ts'
import type { Http, HttpReply } from '../net/http.ts'
import { retryAfterMs } from '../net/reply.ts'
import type { Database } from '../store/database.ts'
import { createLine } from '../turns.ts'
import type { Preferences, Settings } from './settings.ts'
import { slackMessage, slackText } from './slack.ts'

export interface WebhookParts {
  db: Database
  clock: Clock
  log: Log
  http: Http
  closing: AbortSignal
  vault: { seal: (secret: string) => string; unseal: (sealed: string) => string }
}

type Target = NonNullable<Preferences['webhook']>

const FIRST_RETRY_MS = 10 * SECOND
const LONGEST_RETRY_MS = 15 * MINUTE
/** Slack takes one message a second. */
const SPACING_MS = SECOND

/** About an hour of them. */
const TRIES_FROM_MEMORY = 10

function retryWait(earlierFailures: number, { retryAfterMs: asked = 0 }: PlacardError): number {
  return Math.max(Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** earlierFailures), asked)
}

function refusal(reply: HttpReply, now: number): PlacardError {
  const { status } = reply
  const answered = `The webhook answered ${status}.`
  if (status !== 408 && status !== 429 && status < 500)
    return new PlacardError('service_rejected', `${answered} Check its address, or make a new one.`)

  return new PlacardError('service_error', `${answered} It is busy or down.`, {
    retryAfterMs: retryAfterMs(reply, now),
  })
}

/** Posts notifications in order, from a queue on disk. Each is tried for a day. */
export function createWebhook(parts: WebhookParts, settings: Settings) {
  const { db, clock, log, http, closing, vault } = parts
  const now = () => Math.round(clock.now())
  const inMemoryOrder = createLine()
  let sending = false
  let cancelNext = () => {}
  closing.addEventListener('abort', () => cancelNext())

  /** Returns what went wrong, if anything did. */
  async function request(target: Target, text: string): Promise<PlacardError | null> {
    try {
      const url = vault.unseal(target.sealedUrl)
      log.conceal(url)
      const reply = await http({
        service: 'The webhook',
        url,
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: slackMessage(text),
      })
      return reply.status < 300 ? null : refusal(reply, now())
    } catch (error) {
      if (!isSetback(error)) throw error
      return error
    }
  }

  /** Posts, and keeps the outcome for the settings page. */
  async function post(target: Target, text: string): Promise<PlacardError | null> {
    const failure = await request(target, text)
    const { webhook } = settings.read()
    if (webhook?.sealedUrl === target.sealedUrl) {
      const outcome = failure ? { error: failure.message } : { error: null, sentAt: now() }
      settings.change({ webhook: { ...webhook, ...outcome } })
    }
    return failure
  }

  /** Returns how long to wait before the next, or null if there is none. */
  async function sendFirst(): Promise<number | null> {
    const first = db.get<{ id: number; text: string; failures: number; due_at: number }>(
      'SELECT id, text, failures, due_at FROM alert_posts ORDER BY id LIMIT 1',
    )
    const target = first && settings.read().webhook
    if (!first || !target) return null
    if (first.due_at > now()) return Math.min(HOUR, first.due_at - now())
    const failure = await post(target, first.text)
    if (failure && failure.code !== 'service_rejected') {
      const dueAt = now() + retryWait(first.failures, failure)
      db.run(
        'UPDATE alert_posts SET failures = failures + 1, due_at = ? WHERE id = ?',
        dueAt,
        first.id,
      )
      db.run('DELETE FROM alert_posts WHERE created_at < ?', now() - DAY)
    } else {
      db.run('DELETE FROM alert_posts WHERE id = ?', first.id)
    }
    return SPACING_MS
  }

  function send() {
    if (sending || closing.aborted) return
    sending = true
    cancelNext()
    void sendFirst()
      .catch((error: unknown) => {
        if (!closing.aborted) log.error('An alert could not be posted', { error })
        return LONGEST_RETRY_MS
      })
      .then((waitMs) => {
        sending = waitMs === SPACING_MS
        if (waitMs === null || closing.aborted) return
        cancelNext = clock.after(waitMs, () => {
          sending = false
          send()
        })
      })
  }

  /** With no disk there is no queue, so the tries are made from memory. */
  async function postFromMemory(text: string) {
    for (let tries = 0; tries < TRIES_FROM_MEMORY; tries++) {
      const target = settings.read().webhook
      const failure = target && (await request(target, text))
      await sleep(clock, SPACING_MS, closing)
      if (!failure || failure.code === 'service_rejected') return
      await sleep(clock, retryWait(tries, failure), closing)
    }
  }

  return {
    send,
    sendUnstored(notice: Notice) {
      if (!settings.read().webhook) return
      inMemoryOrder(() => postFromMemory(slackText(notice))).catch((error: unknown) => {
        if (!closing.aborted) log.error('An alert could not be posted', { error })
      })
    },
    queue(notice: Notice) {
      if (!settings.read().webhook) return
      db.run(
        'INSERT INTO alert_posts (text, created_at, due_at) VALUES (?, ?, 0)',
        slackText(notice),
        now(),
      )
    },
    waiting: () => db.get<{ n: number }>('SELECT count(*) n FROM alert_posts')?.n ?? 0,
    /** What waited for the old address goes to the new one. */
    set(url: string | null) {
      const webhook =
        url === null
          ? null
          : { sealedUrl: vault.seal(url), host: new URL(url).host, sentAt: null, error: null }
      db.durably(() => {
        settings.change({ webhook })
        db.run(
          webhook ? 'UPDATE alert_posts SET failures = 0, due_at = 0' : 'DELETE FROM alert_posts',
        )
      })
      send()
    },
    async test() {
      const { webhook } = settings.read()
      if (!webhook)
        throw new PlacardError('conflict', 'There is no webhook. Save an address first.')
      const text = slackText({ title: 'Test from Placard', body: 'Alerts will arrive here.' })
      const failure = await post(webhook, text)
      if (failure) throw failure
    },
  }
}

export type Webhook = ReturnType<typeof createWebhook>
