import { createHmac } from 'node:crypto'
import type { Clock } from '../common/clock.ts'
import { cycle } from '../common/random.ts'
import { isLocal, postWebhook } from '../common/webhook.ts'
import type { Answer, Order, Submission } from './order.ts'

const WORDS = ['Yes', 'Yes, clearly', 'No', null, 'Yes', 'Hard to say: the text is small', 'No']

export interface Answering {
  answer?: string | null | undefined
  seconds?: number | undefined
  /** What the quality check makes of it. `pending` leaves that to `judge`. */
  quality?: 'pass' | 'fail' | 'pending' | undefined
}

/** Of the shapes that `stored` gives in turn, the one that the service's web app writes. */
const WEB_APP = 2

export type Workers = ReturnType<typeof createWorkers>

function stored(index: number, answer: string | null, seconds: number, now: number): Answer {
  const exited = answer === null
  return cycle<Answer>(
    [
      { answer, actual_duration: seconds, completed_at: new Date(now).toISOString() },
      { answer, actual_duration: seconds, completed_at: now, exited_early: exited },
      { answer, actualDuration: seconds, exitedEarly: exited, completedAt: now },
    ],
    index,
  )
}

/** The people who take an order's places, and answer or walk away. */
export function createWorkers(clock: Clock) {
  const webhooks: { signature: string; url: string; status: number | null }[] = []

  /** One try, and only ever to this machine. */
  async function notify(order: Order, data: object) {
    const { callbackUrl: url, signature } = order
    if (!url || !isLocal(url)) return
    const body = JSON.stringify({
      event: 'response_submitted',
      campaign_id: signature,
      validation_question: order.question,
      timestamp: new Date(clock.now()).toISOString(),
      data,
    })
    const mac = createHmac('sha256', order.webhookSecret).update(body).digest('hex')
    const status = await postWebhook(url, { 'X-Attentium-Signature': `sha256=${mac}` }, body)
    webhooks.push({ signature, url, status })
  }

  function take(order: Order): boolean {
    if (order.status !== 'open' || order.remaining < 1) return false
    order.remaining -= 1
    order.working += 1
    if (order.remaining < 1) order.status = 'in_progress'
    return true
  }

  function reopenPlace(order: Order) {
    order.remaining += 1
    order.status = 'open'
  }

  /** A rejected answer stays in the list, unmarked. It costs nothing and is not announced. */
  async function conclude(order: Order, { answer, seconds }: Submission, passed: boolean) {
    if (!passed) return reopenPlace(order)
    order.charged.push(seconds || order.duration)
    const completed_at = new Date(clock.now()).toISOString()
    await notify(order, { answer, duration: seconds, exited_early: answer === null, completed_at })
  }

  return {
    webhooks,
    take,
    leave: (order: Order): boolean => {
      if (order.working === 0) return false
      order.working -= 1
      reopenPlace(order)
      return true
    },
    async answer(order: Order, given: Answering = {}): Promise<boolean> {
      if (order.working === 0 && !take(order)) return false
      const index = order.answers.length
      const {
        answer = cycle(WORDS, index),
        seconds = order.duration - (index % 3),
        quality,
      } = given
      const isFromWebApp = given.seconds !== undefined || quality !== undefined
      order.working -= 1
      order.answers.push(stored(isFromWebApp ? WEB_APP : index, answer, seconds, clock.now()))
      // Said as soon as no place is free, though others may be at work and this may be rejected.
      if (order.remaining < 1) order.status = 'completed'
      if (quality === 'pending') order.unjudged.push({ answer, seconds })
      else await conclude(order, { answer, seconds }, quality !== 'fail')
      return true
    },
    async judge(order: Order, passed: boolean): Promise<boolean> {
      const submission = order.unjudged.shift()
      if (submission) await conclude(order, submission, passed)
      return submission !== undefined
    },
  }
}
