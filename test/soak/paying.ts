import { hasCode } from '../../src/shared/errors.ts'
import type { Operator } from './operator.ts'
import type { Trouble } from './trouble.ts'
import { passphrase, type World } from './world.ts'

/** Paying as a person does: again only when Placard has said that nothing was paid. */
export function createPaying({ random }: World, { call, until }: Operator, trouble: Trouble) {
  const unattended: (() => Promise<unknown>)[] = []
  const mayJump = () => (random.fraction() < 0.15 ? trouble.jumpClock() : undefined)

  /** The payment can move on between a look at it and a click, which its next look then shows. */
  const click = (method: string, input: object) =>
    call(method, input).catch((error) => {
      if (!hasCode(error, 'conflict', 'quote_expired')) throw error
    })

  async function approve(method: string, input: object) {
    const { id } = await call(method, input)
    await mayJump()
    await click('payments.approve', { id, passphrase, trustPayee: true })
    await mayJump()
    return id
  }

  /** Attentium's window closed, and Placard has found out what became of the money. */
  const isLate = ({ kind, evidence }) =>
    kind === 'human_check' &&
    evidence?.verifyReply.includes('expired_transaction') &&
    evidence.order !== 'unknown'

  const outcomeOf = (id: string) =>
    until(`the payment ${id}`, async () => {
      const payment = await call('payments.get', { id })
      if (['completed', 'failed', 'cancelled'].includes(payment.state) || isLate(payment)) {
        return payment
      }
      if (payment.state === 'quoted') await click('payments.cancel', { id })
      else if (payment.canRetry) await click('payments.retry', { id })
      else if (payment.state === 'needs_attention' && payment.replacements.includes('cancel')) {
        await click('payments.replace', { id, action: 'cancel', passphrase })
      } else if (payment.state === 'broadcast' && unattended.length > 0) {
        // An earlier payment that needs attention may hold the nonce before this one's.
        const { total } = await call('payments.list', { state: 'needs_attention', limit: 1 })
        if (total > 0) await catchUp()
      }
      return undefined
    }).catch(async (cause) => {
      const { kind, delay, reason, steps } = await call('payments.get', { id })
      throw new Error(`A ${kind} is stuck: ${JSON.stringify({ delay, reason, steps })}`, { cause })
    })

  async function seeThrough(id: string, method: string, input: object) {
    for (let tries = 0; tries < 10; tries++) {
      const { state } = await outcomeOf(id)
      if (state !== 'failed' && state !== 'cancelled') return
      id = await approve(method, input)
    }
    throw new Error(`Ten payments for one ${method} came to nothing.`)
  }

  async function catchUp() {
    for (const finish of unattended.splice(0)) await finish()
  }

  return {
    pay: async (method: string, input: object) =>
      seeThrough(await approve(method, input), method, input),

    /** Approves, and does not look again until `catchUp`. */
    payAndLeave: async (method: string, input: object) => {
      const id = await approve(method, input)
      unattended.push(() => seeThrough(id, method, input))
    },
    catchUp,
  }
}
