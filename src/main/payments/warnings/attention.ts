import type { AttentionItem } from '../../../shared/contract/app.ts'
import { isInFlight } from '../../../shared/contract/payments.ts'
import { formatMoney } from '../../../shared/money.ts'
import { describeWait, MINUTE } from '../../../shared/time.ts'
import type { PaymentRecord } from '../stored/schema.ts'

const SLOW_MS = 3 * MINUTE

export function paymentAttention(record: PaymentRecord, now: number): AttentionItem[] {
  const { id, state, title, party, transfer, attempts } = record
  const item = { id: `payment:${id}`, path: `/payments/${id}` }
  if (state === 'needs_attention' && !record.dismissed) {
    const detail = record.reason?.message ?? ''
    return [{ ...item, severity: 'problem', title: `${title} needs attention`, detail }]
  }
  if (state === 'quoted' && transfer) {
    const left = describeWait(record.approveBy - now)
    const way = transfer.direction === 'in' ? 'from' : 'to'
    const detail = `${formatMoney(transfer.amount)} ${way} ${party}. The quote runs out in ${left}.`
    const awaited = record.request ? 'its offline signature' : 'your approval'
    return [{ ...item, severity: 'info', title: `${title} awaits ${awaited}`, detail }]
  }
  if (isInFlight(state) && now - (attempts[0]?.signedAt ?? now) > SLOW_MS) {
    const detail = `${record.delay ?? 'The network has not mined it yet.'} Placard keeps trying.`
    return [{ ...item, severity: 'warning', title: `${title} is taking a long time`, detail }]
  }
  return []
}
