import { type Check, checkSchema } from '../../src/main/services/attentium/progress.ts'
import { HOUR, toInstant } from '../../src/shared/time.ts'

/** Five answers of ten seconds at a cent a second, in the form that release 0.2.0 stored. */
export const checkOf = (change: Partial<Check> = {}) =>
  checkSchema.parse({
    id: 'signature',
    paymentId: 'pay_1',
    wallet: 'wallet',
    network: 'solana',
    paidTo: 'escrow',
    escrow: 'escrow',
    question: 'Clear?',
    contentUrl: 'https://example.com',
    quantity: 5,
    duration: 10,
    bidPerSecond: '0.01',
    total: { amount: '0.50', currency: 'USDC' },
    subject: null,
    status: 'open',
    answered: 0,
    averageSeconds: null,
    remaining: null,
    createdAt: toInstant(0),
    checkedAt: toInstant(HOUR),
    ...change,
  })
