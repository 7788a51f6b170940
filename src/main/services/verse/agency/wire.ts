import { z } from 'zod'
import {
  type AgencyClient,
  agencyReport,
  client,
  type Invoice,
  invoice,
  type ReportGroup,
} from '../../../../shared/contract/agency.ts'
import { fileLinkIn } from '../../../net/file-link.ts'
import {
  ifGiven,
  orNull,
  remoteDecimal,
  remoteId,
  remoteInstant,
  remoteMoney,
} from '../../../net/tolerant.ts'
import { stored } from '../../../store/stored.ts'
import { wireMoney } from '../money.ts'

export type ClientDoc = Omit<AgencyClient, 'accountId' | 'clientAccountId' | 'unconfirmed'>
export type InvoiceDoc = Omit<Invoice, 'accountId'>

export const storedClient = stored(
  'client',
  client.omit({ accountId: true, clientAccountId: true }),
)
export const storedInvoice = stored('invoice', invoice.omit({ accountId: true }))
export const storedReport = stored('report of client spend', agencyReport.omit({ fetchedAt: true }))

/** It travels in a header, where a space at either end would be dropped and name another. */
const workspaceId = remoteId.regex(/^[\x21-\x7e]+$/, 'not a workspace id')
const text = z.string().min(1)

const clientFields = z.object({
  id: workspaceId,
  name: text,
  wallet: orNull(z.object({ balance: wireMoney })),
  mtd_spend: orNull(wireMoney),
  discount_tier: orNull(z.number().min(0).max(1)),
  // Assumed: a client may be listed with the billing model that it was created with.
  billing_model: ifGiven(text),
})

const toClient = (row: z.output<typeof clientFields>): ClientDoc => ({
  id: row.id,
  name: row.name,
  wallet: row.wallet?.balance ?? null,
  monthSpend: row.mtd_spend,
  discountTier: row.discount_tier,
  billingModel: row.billing_model,
})

export const wireClient = clientFields.transform(toClient)

/** The reply to a write. Assumed: it has the client's `id`, and perhaps the rest of a listed one. */
export const wirePartialClient = clientFields.extend({ name: ifGiven(text) }).transform((row) => ({
  id: row.id,
  name: row.name,
  wallet: row.wallet?.balance,
  monthSpend: row.mtd_spend ?? undefined,
  discountTier: row.discount_tier ?? undefined,
  billingModel: row.billing_model,
}))

/** Assumed: every field, for VERSE shows no invoice. */
const invoiceFields = z
  .object({
    id: remoteId,
    // Listed so that it is not taken for another field renamed. The link is never stored.
    pdf_url: z.unknown().optional(),
    number: orNull(text),
    status: orNull(text),
    period: orNull(text),
    issued_at: orNull(remoteInstant),
    due_at: orNull(remoteInstant),
    total: orNull(wireMoney),
  })
  .transform((row): InvoiceDoc => ({
    id: row.id,
    number: row.number ?? row.id,
    status: row.status,
    period: row.period,
    issuedAt: row.issued_at,
    dueAt: row.due_at,
    total: row.total,
  }))

export const wireInvoice = z
  .record(z.string(), z.unknown())
  .transform(({ amount, ...row }): unknown =>
    amount === undefined ? row : { total: amount, ...row },
  )
  .pipe(invoiceFields)

export const wireInvoiceLink = z
  .looseObject({ id: remoteId })
  .transform((row) => ({ id: row.id, ...fileLinkIn(row, 'pdf_url') }))

const KEY_FIELDS = {
  client: 'client_id',
  // Assumed: the other groups are shaped like `by_client`.
  region: 'region',
  daypart: 'daypart',
  campaign: 'campaign_id',
} as const

/** One unreadable row fails the report, because the rest would look like the whole. */
export function wireReport(group: ReportGroup) {
  const row = z.looseObject({
    name: ifGiven(text),
    client_id: ifGiven(text),
    impressions: ifGiven(z.number()),
    spend: z.union([remoteDecimal, wireMoney]),
  })
  const keyed = row.transform((each, context) => {
    const key = text.safeParse(each[KEY_FIELDS[group]]).data
    if (key !== undefined) return { ...each, key }
    context.addIssue(`no ${KEY_FIELDS[group]}`)
    return z.NEVER
  })
  const totals = z.object({
    platform_cost: orNull(wireMoney),
    discount: orNull(wireMoney),
    net_cost: wireMoney,
  })
  const list = `by_${group}` as const
  // The compiler widens a computed key to any string, which would hide the type of `totals`.
  const rows = { [list]: z.array(keyed) } as Record<typeof list, z.ZodArray<typeof keyed>>
  return z.object({ totals, ...rows }).transform((reply) => ({
    platformCost: reply.totals.platform_cost,
    discount: reply.totals.discount,
    netCost: reply.totals.net_cost,
    rows: reply[list].map(({ key, name, client_id: clientId, impressions, spend }) => ({
      key,
      name,
      clientId,
      impressions: impressions ?? null,
      // Assumed: a bare number is in the currency of the totals.
      spend: typeof spend === 'string' ? remoteMoney(spend, reply.totals.net_cost.currency) : spend,
    })),
  }))
}
