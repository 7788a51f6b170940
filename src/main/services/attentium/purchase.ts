import { z } from 'zod'
import { isSetback, PlacardError } from '../../../shared/errors.ts'
import { USDC_DECIMALS } from '../../../shared/human-checks.ts'
import { toUnits } from '../../../shared/money.ts'
import { HOUR, SECOND, toInstant } from '../../../shared/time.ts'
import type { Delivery, Paid, PurchaseKind } from '../../payments/purchase.ts'
import { VERIFY_WINDOW_MS } from './assumptions.ts'
import { neverSpent } from './charges.ts'
import { type Client, createClient } from './client.ts'
import type { Context } from './context.ts'
import { recordProgress } from './poll.ts'
import { checkSchema } from './progress.ts'
import type { Keys } from './store.ts'
import { verifyBody } from './wire.ts'

const checkOrder = z.object({
  origin: z.string(),
  body: verifyBody,
  campaignId: z.string(),
  builderCode: z.string().nullable(),
  /** What is known of the check before it is paid for. */
  check: checkSchema.pick({
    wallet: true,
    network: true,
    paidTo: true,
    escrow: true,
    question: true,
    contentUrl: true,
    duration: true,
    quantity: true,
    bidPerSecond: true,
    total: true,
    subject: true,
  }),
})
type CheckOrder = z.output<typeof checkOrder>

/** What the last request for the order came to. */
interface Refusal {
  error: string | null
  said: string
}

/** A poll this soon finds a rejection by moderation that the reply did not mention. */
const FIRST_POLL_MS = SECOND

export function humanCheckPurchase(context: Context): PurchaseKind<CheckOrder> {
  const { store, book, clock, log, scheduler, settings } = context
  /** The window also runs from our first try, in case this computer's clock is ahead. */
  const firstTries = new Map<string, number>()

  function keep({ id, order, txHash, blockTime }: Paid<CheckOrder>, keys: Keys | null) {
    const bought = checkSchema.parse({
      ...order.check,
      id: txHash,
      paymentId: id,
      status: 'open',
      answered: 0,
      averageSeconds: null,
      remaining: null,
      createdAt: toInstant(blockTime ?? clock.now()),
      checkedAt: null,
    })
    store.add(order.origin, bought, keys)
    setUnspent({ order, txHash }, neverSpent(store.find(txHash) ?? bought))
  }

  function setUnspent(
    { order, txHash }: Pick<Paid<CheckOrder>, 'order' | 'txHash'>,
    units: bigint,
  ) {
    const { network, escrow } = order.check
    if (escrow) book.setUnspent(txHash, { network, escrow }, units)
  }

  async function redeem(
    client: Client,
    { order, payer, txHash }: Paid<CheckOrder>,
  ): Promise<Keys | Refusal> {
    const { body, campaignId, builderCode } = order
    try {
      const proof = { wallet: payer, signature: txHash, campaignId, builderCode }
      const reply = await client.redeem(body, proof)
      for (const key of [reply.read_key, reply.webhook_secret]) if (key) log.conceal(key)
      if (reply.read_key) return { readKey: reply.read_key, webhookSecret: reply.webhook_secret }
      const words = [reply.error, reply.message].filter((each) => each !== null).join(': ')
      const said = `Attentium answered HTTP ${reply.status}, ${log.scrub(words).slice(0, 300) || 'with no keys'}`
      return { error: reply.error, said: said.replace(/\.?$/, '.') }
    } catch (error) {
      if (!isSetback(error)) throw error
      return { error: null, said: error.message }
    }
  }

  /** No keys will come. Finds out whether the payment became an order all the same. */
  async function giveUp(
    client: Client,
    paid: Paid<CheckOrder>,
    refusal: Refusal,
  ): Promise<Delivery> {
    const { order, txHash, blockTime } = paid
    const stuck = (why: string, found: string): Delivery => ({
      outcome: 'stuck',
      why,
      evidence: {
        campaignId: order.campaignId,
        request: JSON.stringify(order.body),
        ...(blockTime && { blockTime: toInstant(blockTime) }),
        verifyReply: refusal.said,
        order: found,
        askedAt: toInstant(clock.now()),
      },
    })
    const rejected = refusal.error === 'rejected_tos'
    let progress
    try {
      progress = await client.order(txHash)
    } catch (error) {
      if (!isSetback(error)) throw error
      if (!rejected) {
        const why = `The check was paid for, and Attentium did not confirm it within two minutes. ${error.message} Do not pay again: ask again once it is back, to learn whether the check is running.`
        return stuck(why, 'unknown')
      }
    }

    if (rejected) progress ??= { status: 'rejected_tos', answers: [], missing: 0, remaining: null }
    if (progress) {
      keep(paid, null)
      recordProgress(context, txHash, progress)
      const why =
        progress.status === 'rejected_tos'
          ? 'Attentium’s moderation rejected the content after payment, and its terms say that the money is forfeited. To dispute that, export the evidence and send it to Attentium.'
          : 'Attentium is running the check, but its keys did not arrive within two minutes and cannot be issued again. Its answers still appear under Human checks. Do not pay again.'
      return stuck(why, `${progress.status}, ${progress.answers.length} answered`)
    }

    if (store.find(txHash)) {
      const why =
        'Attentium ran the check and no longer has it. The answers that were read are under Human checks.'
      return stuck(why, 'no longer known')
    }

    // Until Attentium itself calls the payment too old, a later try could still spend it.
    const isFinal =
      refusal.error === 'expired_transaction' || clock.now() > (blockTime ?? Infinity) + HOUR
    if (isFinal) setUnspent(paid, toUnits(order.check.total.amount, USDC_DECIMALS))
    const next = !order.check.escrow
      ? 'A treasury payment cannot be withdrawn: export the evidence and ask Attentium for a refund.'
      : isFinal
        ? 'The money is still in your escrow: withdraw it under Human checks.'
        : 'The money is still in your escrow. Ask again in an hour, and it can then be withdrawn.'
    return stuck(
      `The payment did not become a check within Attentium’s two minutes. ${refusal.said} ${next}`,
      'none',
    )
  }

  return {
    name: 'human_check',
    order: checkOrder,
    category: 'human_check',
    urgent: { windowMs: VERIFY_WINDOW_MS },

    async beforeSend({ origin, body, check }, { accountId }) {
      if (!check.escrow && accountId && !settings.get(accountId).allowTreasury) {
        throw new PlacardError(
          'quote_refused',
          'Treasury payments are no longer allowed for this account.',
        )
      }
      try {
        await createClient(context, origin).price(body.duration)
      } catch (cause) {
        if (!isSetback(cause)) throw cause
        const message = `${cause.message} A payment that it does not hear of within two minutes buys nothing, so none was sent.`
        throw new PlacardError(cause.code, message, { cause })
      }
    },

    async deliver(paid) {
      const { id, accountId, order, txHash, blockTime } = paid
      const firstTry = firstTries.get(id) ?? clock.now()
      firstTries.set(id, firstTry)
      const client = createClient(context, order.origin)
      const answer = await redeem(client, paid)
      if ('readKey' in answer) {
        firstTries.delete(id)
        return {
          outcome: 'delivered',
          result: { checkId: txHash },
          store() {
            keep(paid, answer)
            if (accountId) scheduler.runSoon(accountId, 'humanChecks', FIRST_POLL_MS)
          },
        }
      }
      const isLastWord = answer.error === 'expired_transaction' || answer.error === 'rejected_tos'
      const closesAt = Math.max(blockTime ?? 0, firstTry) + VERIFY_WINDOW_MS
      if (!isLastWord && clock.now() <= closesAt) return { outcome: 'not_yet', why: answer.said }
      return giveUp(client, paid, answer)
    },
  }
}
