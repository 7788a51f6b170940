import type { Probe } from '../../connection-check/probe.ts'
import {
  broken,
  HELD,
  judge,
  NEEDS_A_PAYMENT,
  notSeen,
  type Verdict,
} from '../../connection-check/verdicts.ts'
import { createClient } from './client.ts'
import type { Context } from './context.ts'
import type { Parts } from './parts.ts'
import { readKeyOf } from './poll.ts'
import type { Progress } from './wire.ts'

const NO_CHECK = notSeen('No check has been bought here.')

function judgeAnswers(progress: Progress | null, answered: number): Verdict {
  if (!progress) return notSeen('The service no longer has that check.')
  const { answers } = progress
  if (answers.length < answered) return broken('It lists fewer answers than it has.')
  if (answers.length === 0) return notSeen('No check has an answer yet.')
  return answers.includes(null) ? broken('Some answers cannot be read.') : HELD
}

export async function probeAttentium(context: Context, { look, note }: Probe, origin: string) {
  const client = (api: Parts['api']) => createClient({ ...context, api }, origin)
  const price = await look('/v1/oracle/quote', (api) => client(api).price(30), { isVital: true })
  note('The oracle gives the going bid, in cents.', judge(price))

  const [check] = context.store.ofOrigin(origin).toSorted((a, b) => b.answered - a.answered)
  const key = check && readKeyOf(context, check.id)
  const order =
    check && (await look('/v1/orders/{signature}', (api) => client(api).order(check.id)))
  const results =
    check && key
      ? await look('/v1/campaigns/{signature}/results', (api) => client(api).results(check.id, key))
      : undefined
  const ofAnswers = (progress: Progress | null) => judgeAnswers(progress, check?.answered ?? 0)
  note(
    'An order has all its answers, and needs no key.',
    order ? judge(order, ofAnswers) : NO_CHECK,
  )
  note(
    'The results have all the answers.',
    results ? judge(results, ofAnswers) : check ? notSeen('Its key is locked or lost.') : NO_CHECK,
  )
  note(
    'A quote is a deposit into the declared escrow program, on the chosen cluster.',
    NEEDS_A_PAYMENT,
  )
  note('A payment is honoured for 120 seconds after its block.', NEEDS_A_PAYMENT)
}
