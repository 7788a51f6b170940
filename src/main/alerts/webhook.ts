import { z } from 'zod'
import type { Notice } from '../../shared/contract/events.ts'
import { isSetback, PlacardError } from '../../shared/errors.ts'
import { DAY, MINUTE, SECOND } from '../../shared/time.ts'
import { type Backoff, backoffMs } from '../backoff.ts'
import { type Clock, sleep } from '../clock.ts'
import type { Jobs } from '../jobs/jobs.ts'
import type { Log } from '../log/log.ts'
import type { Http, HttpReply } from '../net/http.ts'
import { retryAfterMs } from '../net/reply.ts'
import type { Database } from '../store/database.ts'
import { stored } from '../store/stored.ts'
import { createLine } from '../turns.ts'
import type { Preferences, Settings } from './settings.ts'
import { slackMessage, slackText } from './slack.ts'

export interface WebhookParts {
  db: Database
  clock: Clock
  log: Log
  http: Http
  jobs: Jobs
  closing: AbortSignal
  vault: { seal: (secret: string) => string; unseal: (sealed: string) => string }
}

type Target = NonNullable<Preferences['webhook']>

const RETRIES: Backoff = { firstMs: 10 * SECOND, longestMs: 15 * MINUTE }
/** Slack takes one message a second. */
const SPACING_MS = SECOND

/** About an hour of them. */
const TRIES_FROM_MEMORY = 10

const storedPost = stored('alert post', z.object({ text: z.string(), failures: z.int() }))

function refusal(reply: HttpReply, now: number): PlacardError {
  const { status } = reply
  const answered = `The webhook answered ${status}.`
  if (status !== 408 && status !== 429 && status < 500)
    return new PlacardError('service_rejected', `${answered} Check its address, or make a new one.`)

  return new PlacardError('service_error', `${answered} It is busy or down.`, {
    retryAfterMs: retryAfterMs(reply, now),
  })
}

/** Posts notifications in order, as stored jobs. Each is tried for a day. */
export function createWebhook(parts: WebhookParts, settings: Settings) {
  const { db, clock, log, http, jobs, closing, vault } = parts
  const now = () => Math.round(clock.now())
  const inMemoryOrder = createLine()
  let postedAt = -Infinity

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

  const posts = jobs.define<{ text: string; failures: number }, null>({
    name: 'alert_post',
    topic: 'alerts',
    input: storedPost,
    inOrder: true,
    keptMs: DAY,
    async run({ input, save }) {
      const target = settings.read().webhook
      if (!target) return { skip: 'The webhook was removed.' }
      const sinceLastMs = Math.abs(now() - postedAt)
      if (sinceLastMs < SPACING_MS) return { againInMs: SPACING_MS - sinceLastMs }
      const failure = await post(target, input.text)
      postedAt = now()
      if (!failure) return undefined
      if (failure.code === 'service_rejected') return { fail: failure.message }
      const failures = input.failures + 1
      save({ ...input, failures })
      return { againInMs: backoffMs(RETRIES, failures, failure.retryAfterMs) }
    },
  })

  /** With no disk there is no queue, so the tries are made from memory. */
  async function postFromMemory(text: string) {
    for (let tries = 0; tries < TRIES_FROM_MEMORY; tries++) {
      const target = settings.read().webhook
      const failure = target && (await request(target, text))
      await sleep(clock, SPACING_MS, closing)
      if (!failure || failure.code === 'service_rejected') return
      await sleep(clock, backoffMs(RETRIES, tries + 1, failure.retryAfterMs), closing)
    }
  }

  return {
    sendUnstored(notice: Notice) {
      if (!settings.read().webhook) return
      inMemoryOrder(() => postFromMemory(slackText(notice))).catch((error: unknown) => {
        if (!closing.aborted) log.error('An alert could not be posted', { error })
      })
    },
    /** Call it inside `durably`, or outside any transaction. */
    queue(notice: Notice) {
      if (!settings.read().webhook) return
      const step = {
        accountId: null,
        id: 'webhook',
        input: { text: slackText(notice), failures: 0 },
      }
      posts.add('Post an alert', [step], { expiresAt: now() + DAY })
    },
    waiting: () => posts.allSteps('waiting').length,
    /** What waited for the old address goes to the new one. */
    set(url: string | null) {
      const webhook =
        url === null
          ? null
          : { sealedUrl: vault.seal(url), host: new URL(url).host, sentAt: null, error: null }
      db.durably(() => settings.change({ webhook }))
      posts.hurry()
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
