import { z } from 'zod'
import { Refusal } from '../common/refusal.ts'

export const DURATIONS = [10, 30, 60]
/** The workers' share of a bid. Floats throughout, as the service has them. */
export const NET_SHARE = 0.85
const LOWEST_BID = 0.003

const text = z.string().nullable().catch(null)
const body = z.object({
  duration: z.number().catch(0),
  // The service checks nothing about it: 0 and 2.5 pass.
  quantity: z.number().catch(1),
  bid_per_second: z.number().catch(0),
  validation_question: text,
  content_url: text,
  callback_url: text,
})

export type Terms = ReturnType<typeof readTerms>

/** An error whose `error` field is a sentence, with no `message`. */
export const sentence = (status: 400 | 404, words: string) => new Refusal(status, words, '')

export const toMicros = (usdc: number) => BigInt(Math.round(usdc * 1e6))

export function readTerms(sent: unknown) {
  const given = body.safeParse(sent).data
  if (!given?.duration || given.bid_per_second < LOWEST_BID) {
    throw new Refusal(400, 'invalid_bid', 'Minimum bid for agents is $0.003/s.')
  }
  const { duration, quantity, bid_per_second: bid, validation_question: question } = given
  if (!question) throw sentence(400, 'Missing validation_question')
  if (!DURATIONS.includes(duration)) throw sentence(400, 'Invalid duration. Must be 10, 30, or 60.')
  return {
    duration,
    quantity,
    bid,
    total: duration * quantity * bid,
    question,
    contentUrl: given.content_url,
    callbackUrl: given.callback_url,
  }
}
