import { Hono } from 'hono'
import { isoTime } from '../common/clock.ts'
import type { VerseEnv } from './request.ts'

const FREE_ABOVE_PENCE = 200_00
const SENDING_FEE_PENCE = 1_50

interface Line {
  venue_id: string
  impressions: number
  commission_tier: number
  /** The ad revenue that the venue's screens brought in, in pence. */
  gross: number
  /** The venue's commission on it. */
  net: number
}

export interface Payout {
  id: string
  period: string
  status: 'paid' | 'pending' | 'failed'
  paidAt: number | null
  lines: Line[]
}

const money = (pence: number) => ({ value: pence / 100, currency: 'GBP' })
const total = ({ lines }: Payout, of: 'gross' | 'net') =>
  lines.reduce((sum, line) => sum + line[of], 0)

function sendingFee(payout: Payout): number {
  const earned = total(payout, 'net')
  return earned > FREE_ABOVE_PENCE ? 0 : Math.min(earned, SENDING_FEE_PENCE)
}

function payoutRow(payout: Payout) {
  const { id, period, status, paidAt, lines } = payout
  return {
    id,
    period,
    status,
    amount: money(total(payout, 'net') - sendingFee(payout)),
    paid_at: paidAt === null ? null : isoTime(paidAt),
    venues_count: lines.length,
  }
}

export function payoutDetail(payout: Payout) {
  return {
    ...payoutRow(payout),
    gross: money(total(payout, 'gross')),
    fee: money(sendingFee(payout)),
    venues: payout.lines.map((line) => ({
      ...line,
      gross: money(line.gross),
      net: money(line.net),
    })),
  }
}

export function payoutRoutes() {
  return new Hono<VerseEnv>()
    .get('/', (c) => {
      const { rows, next } = c.var.workspace.payouts.page(c.req.query(), { newestFirst: true })
      return c.json({ data: rows.map(payoutRow), next_cursor: next })
    })
    .get('/:id', (c) => c.json(payoutDetail(c.var.workspace.payouts.get(c.req.param('id')))))
}
