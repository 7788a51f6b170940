import { createHash, timingSafeEqual } from 'node:crypto'
import { toUnits } from '../../../shared/money.ts'
import type { Postback } from '../../../shared/contract/postbacks.ts'
import { digestOf } from '../../ingress/body.ts'
import type { Refused } from '../../ingress/route.ts'

/** A postback as it was sent. */
export interface Sent extends Pick<
  Postback,
  'kind' | 'subId' | 'transId' | 'reward' | 'offerId' | 'offerName' | 'eventName' | 'country'
> {
  payout: string | null
  signature: string
  /** The same for a repeat, even one signed again with a new secret, and for nothing else. */
  fingerprint: string
}

/** The mark of a test is in a signed field, so it cannot be added to or taken from a real one. */
export const TEST_USER = 'placard-test-postback'

const REQUIRED = ['subId', 'transId', 'reward', 'status', 'signature']
const FIELDS = [
  'subId',
  'transId',
  'reward',
  'status',
  'payout',
  'offer_id',
  'offer_name',
  'round_reward',
  'userIp',
  'country',
  'uuid',
  'event_id',
  'event_name',
]
const KINDS = new Map<string, Sent['kind']>([
  ['1', 'credit'],
  ['2', 'chargeback'],
])

const AMOUNT = /^\d{1,30}(\.\d{1,18})?$/
const MAX_ID_LENGTH = 200
const MAX_TEXT_LENGTH = 300

const malformed = (refused: string): Refused => ({ status: 400, refused })

function amountProblem(name: string, amount: string): string | undefined {
  if (AMOUNT.test(amount)) return undefined
  return AMOUNT.test(amount.replace(/^-/, ''))
    ? `Its ${name} is negative. A chargeback is a positive amount with status 2.`
    : `Its ${name} is not a number like 10.50.`
}

/** Checks all that needs no secret. */
export function readPostback(query: string): Sent | Refused {
  const params = new URLSearchParams(query)
  const value = (name: string) => params.get(name) ?? ''
  const optional = (name: string) => value(name).slice(0, MAX_TEXT_LENGTH) || null

  const missing = REQUIRED.filter((name) => !value(name))
  if (missing.length > 0) return malformed(`It has no ${missing.join(', ')}.`)
  const twice = [...REQUIRED, 'payout'].find((name) => new Set(params.getAll(name)).size > 1)
  if (twice) return malformed(`It has two different values for ${twice}.`)
  const unfit = ['subId', 'transId'].find(
    (name) => value(name).length > MAX_ID_LENGTH || /\p{Cc}/u.test(value(name)),
  )
  if (unfit)
    return malformed(`Its ${unfit} has control characters, or over ${MAX_ID_LENGTH} characters.`)
  const problem =
    amountProblem('reward', value('reward')) ?? amountProblem('payout', value('payout') || '0')
  if (problem) return malformed(problem)
  const kind = KINDS.get(value('status'))
  if (!kind) return malformed('Its status is neither 1 (credit) nor 2 (chargeback).')

  return {
    kind,
    subId: value('subId'),
    transId: value('transId'),
    reward: value('reward'),
    payout: optional('payout'),
    offerId: optional('offer_id'),
    offerName: optional('offer_name'),
    eventName: optional('event_name'),
    country: optional('country'),
    signature: value('signature').toLowerCase(),
    fingerprint: digestOf(Buffer.from(JSON.stringify(FIELDS.map(value)))),
  }
}

type Signed = Pick<Sent, 'subId' | 'transId' | 'reward'>

/** Over `reward` as it was written: 10.50 and 10.5 sign differently. */
export function signatureOf({ subId, transId, reward }: Signed, secret: string): string {
  return createHash('md5')
    .update(subId + transId + reward + secret)
    .digest('hex')
}

export function isSignedBy(sent: Sent, secret: string): boolean {
  return (
    /^[\da-f]{32}$/.test(sent.signature) &&
    timingSafeEqual(Buffer.from(sent.signature), Buffer.from(signatureOf(sent, secret)))
  )
}

/** What becomes of a chargeback, given the credit that counts for its transaction. */
export function judgeChargeback(chargeback: Signed, credit: Signed | undefined) {
  if (!credit) {
    const reason =
      'Placard has no credit for its transaction, so there is nothing to take back. It is applied if the credit arrives.'
    return { state: 'unmatched', reason } as const
  }
  const differences = [
    ...(chargeback.subId === credit.subId ? [] : ['user']),
    ...(toUnits(chargeback.reward) === toUnits(credit.reward) ? [] : ['reward']),
  ]
  if (differences.length === 0) return { state: 'applied', reason: null } as const
  return {
    state: 'held',
    reason: `Its credit was for another ${differences.join(' and ')}.`,
  } as const
}

export type Earlier = Signed & Pick<Sent, 'kind' | 'signature'>

/**
 * Why a new postback cannot be taken at its word, given earlier ones. The signature
 * covers neither status nor payout, and nothing separates the fields that it does cover.
 */
export function reasonToHold(sent: Sent, earlier: Earlier[]): string | null {
  const sameSignature = earlier.filter(({ signature }) => signature === sent.signature)
  if (
    sameSignature.some(({ subId, transId }) => subId !== sent.subId || transId !== sent.transId)
  ) {
    return 'Its signature was already used for the same characters, split differently between user, transaction and reward.'
  }
  if (sameSignature.some(({ kind }) => kind === sent.kind)) {
    return `Its signature was already used for a ${sent.kind} with other details.`
  }
  if (earlier.some(({ kind, transId }) => kind === sent.kind && transId === sent.transId)) {
    return `Its transaction already has a ${sent.kind} with other details.`
  }
  return null
}
