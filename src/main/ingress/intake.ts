import { hasCode } from '../../shared/errors.ts'
import type { Parts } from '../parts.ts'
import { createAllowance } from './allowance.ts'
import { digestOf } from './body.ts'
import type { Deliveries, Origin } from './deliveries.ts'
import { refuseIfStale } from './freshness.ts'
import { createGroupCommit } from './group-commit.ts'
import { ACCEPTED_PER_WINDOW, MAX_HELD_BYTES, REFUSED_PER_WINDOW } from './limits.ts'
import { createRefetch } from './refetch.ts'
import type { Answer, Arrival, Genuine, Refused, Route } from './route.ts'

const TOO_MANY: Refused = { status: 429, refused: 'Too many deliveries arrived at once.' }
const LOCKED: Refused = {
  status: 503,
  refused: 'The vault is locked, so it could not be verified. Unlock it, and it can be sent again.',
}

const ok = (route: Route, reply: 'accepted' | 'repeat'): Answer => ({
  status: 200,
  text: route.replies?.[reply] ?? 'OK',
})
const answerTo = ({ status, refused }: Refused): Answer => ({ status, text: refused })

export type Intake = ReturnType<typeof createIntake>

/**
 * Decides and stores what arrives. Behind a tunnel every request has one address, so a request is
 * verified first and counted after: junk and genuine deliveries never share an allowance.
 */
export function createIntake(parts: Parts, deliveries: Deliveries) {
  const { db, clock, changes, log } = parts
  const commits = createGroupCommit(db)
  const mayAccept = createAllowance(clock, ACCEPTED_PER_WINDOW)
  const mayRefuse = createAllowance(clock, REFUSED_PER_WINDOW)
  const refetch = createRefetch(parts)

  async function record<Result>(durable: boolean, work: () => Result) {
    const result = await commits.add(durable, work)
    changes.announce('deliveries')
    return result
  }

  /** Null while the secret is out of reach. */
  function verify(route: Route, arrival: Arrival) {
    try {
      const verdict = route.verify(arrival)
      if ('refused' in verdict) return verdict
      return refuseIfStale(parts, route, verdict, arrival.at) ?? verdict
    } catch (error) {
      if (hasCode(error, 'vault_locked', 'vault_missing', 'vault_damaged')) return null
      throw error
    }
  }

  function refuseNow(origin: Origin, refusal: Refused) {
    deliveries.refuse(origin, refusal.refused)
    return { answer: answerTo(refusal), isNew: false }
  }

  function store(route: Route, at: number, genuine: Genuine) {
    const origin = { source: route.source, accountId: genuine.accountId, at }
    if (deliveries.countRepeat(origin, genuine.key)) {
      return { answer: ok(route, 'repeat'), isNew: false }
    }
    if (!mayAccept(`${route.name} ${genuine.accountId}`)) return refuseNow(origin, TOO_MANY)
    deliveries.accept(origin, genuine)
    return { answer: genuine.apply?.() ?? ok(route, 'accepted'), isNew: true }
  }

  async function refuse(origin: Origin, refusal: Refused): Promise<Answer> {
    if (!mayRefuse()) return answerTo(TOO_MANY)
    return (await record(false, () => refuseNow(origin, refusal))).answer
  }

  async function hold(route: Route, origin: Origin, arrival: Arrival): Promise<Answer> {
    const request = Buffer.concat([Buffer.from(arrival.signature + arrival.query), arrival.body])
    const isHeld =
      route.whileLocked === 'hold' &&
      request.length <= MAX_HELD_BYTES &&
      (await record(true, () => deliveries.hold(origin, digestOf(request), arrival)))
    return isHeld ? ok(route, 'accepted') : refuse(origin, LOCKED)
  }

  return {
    refuse,
    flush: commits.flush,
    /** Resolves once whatever the answer promises is on the disk. */
    async take(route: Route, arrival: Arrival): Promise<Answer> {
      const origin = { source: route.source, accountId: arrival.accountId, at: arrival.at }
      const verdict = verify(route, arrival)
      if (!verdict) return hold(route, origin, arrival)
      if ('refused' in verdict) return refuse(origin, verdict)
      const { answer, isNew } = await record(true, () => store(route, arrival.at, verdict))
      if (isNew) refetch(verdict)
      return answer
    },
    /** Verifies what arrived while the vault was locked, as of when it arrived. */
    async settleHeld(routes: Route[]) {
      commits.flush()
      const settling = deliveries.held().map(async (held) => {
        const route = routes.find(({ source }) => source === held.source)
        const verdict = route && verify(route, held)
        if (!route || !verdict) return
        await record(true, () => {
          if (deliveries.release(held.id) === 0) return
          if ('refused' in verdict) refuseNow(held, verdict)
          else store(route, held.at, verdict)
        })
        if (!('refused' in verdict)) refetch(verdict)
      })
      for (const each of await Promise.allSettled(settling)) {
        if (each.status === 'rejected') log.error('A held delivery failed', { error: each.reason })
      }
    },
  }
}
