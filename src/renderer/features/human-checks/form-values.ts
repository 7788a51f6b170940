import { humanCheckRequest } from '../../../shared/contract/human-checks.ts'
import { type Bid, moderationWarning, USDC_DECIMALS } from '../../../shared/human-checks.ts'
import { parseTypedAmount } from '../../../shared/typed-amount.ts'

export const USDC = { currency: 'USDC', decimals: USDC_DECIMALS }

export interface CheckValues {
  contentUrl: string
  question: string
  duration: number
  quantity: number | string
  /** As typed. */
  bidPerSecond: string
  acceptModerationRisk: boolean
}

const bidFields = { duration: true, quantity: true, bidPerSecond: true } as const
const bid = humanCheckRequest.pick(bidFields)
const check = humanCheckRequest.pick({
  ...bidFields,
  contentUrl: true,
  question: true,
  acceptModerationRisk: true,
})

/** The part of the form that decides the cost, once it can be read. */
export function readBid(values: CheckValues): Bid | undefined {
  const bidPerSecond = parseTypedAmount(values.bidPerSecond, USDC).amount
  return bid.safeParse({ ...values, bidPerSecond }).data
}

/** The request that the form describes, or what is wrong with each field. */
export function readCheck(values: CheckValues) {
  const { amount, problem } = parseTypedAmount(values.bidPerSecond, USDC)
  const parsed = check.safeParse({ ...values, bidPerSecond: amount })
  const errors: Record<string, string> = problem ? { bidPerSecond: problem } : {}
  for (const { path, message } of parsed.error?.issues ?? []) errors[String(path[0])] ??= message
  if (moderationWarning(values.contentUrl) && !values.acceptModerationRisk) {
    errors.acceptModerationRisk = 'Change the address, or tick this.'
  }
  return { errors, request: Object.keys(errors).length === 0 ? parsed.data : undefined }
}
