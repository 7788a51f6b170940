import { z } from 'zod'
import {
  currencyCode,
  day,
  id,
  instant,
  line,
  listInput,
  money,
  page,
  readWarnings,
  ref,
  sorting,
  warned,
} from './common.ts'
import { command, nothing, query } from './define.ts'
import { download } from './files.ts'

/** `accountId` is the agency's account, and `id` the client's workspace. */
export const client = ref.extend({
  /** The client's own account: what to pass as `accountId` to act for it. */
  clientAccountId: id,
  name: z.string(),
  wallet: money.nullable(),
  monthSpend: money.nullable(),
  /** The share taken off the platform's price, 0 to 1. */
  discountTier: z.number().nullable(),
  billingModel: z.string().optional(),
  /** What was sent and VERSE has not shown. The fields above hold only what it has. */
  unconfirmed: z
    .object({ name: z.string(), billingModel: z.string(), currency: z.string() })
    .partial()
    .optional(),
})
export type AgencyClient = z.infer<typeof client>

const formerClient = ref.extend({
  name: z.string(),
  /** What the operator made for it, such as `2 plans`. */
  ownData: z.array(z.string()),
})
export type FormerClient = z.infer<typeof formerClient>

export const clientDraft = z.object({
  name: line('a name'),
  billingModel: line('a billing model', 60).default('pass-through'),
  currency: currencyCode,
})

export const clientMethods = {
  'clients.list': query({
    summary: 'Agencies’ cached clients, with wallet, month’s spend and discount tier.',
    reads: ['clients'],
    input: listInput.extend(sorting('name', 'wallet', 'monthSpend', 'discountTier')),
    output: page(client),
  }),
  'clients.summary': query({
    summary: 'Clients counted, and their wallets and month’s spend per currency.',
    reads: ['clients'],
    input: z.object({ accountId: id.optional() }),
    output: z.object({
      count: z.int(),
      wallets: z.array(money),
      monthSpend: z.array(money),
      ...readWarnings,
    }),
  }),
  'clients.former': query({
    summary: 'Clients that VERSE no longer lists, and what is kept for each in case it returns.',
    reads: ['accounts', 'guards', 'plans'],
    input: z.object({ accountId: id.optional() }),
    output: z.object({ rows: z.array(formerClient) }),
  }),
  'clients.forget': command({
    summary: 'Delete what is kept for a client that VERSE no longer lists. VERSE is not told.',
    input: ref,
    output: nothing,
  }),
  'clients.create': command({
    summary: 'Create a client of an agency. It gets an account of its own.',
    input: clientDraft.extend({ accountId: id }),
    output: client.extend(warned.shape),
  }),
  'clients.update': command({
    summary: 'Change the given fields of a client.',
    input: ref.extend({
      name: clientDraft.shape.name.optional(),
      billingModel: clientDraft.shape.billingModel.unwrap().optional(),
    }),
    output: client.extend(warned.shape),
  }),
}

export const reportGroup = z.enum(['client', 'region', 'daypart', 'campaign'])
export type ReportGroup = z.infer<typeof reportGroup>

const reportRequest = z
  .object({ accountId: id, from: day, to: day, group: reportGroup.default('client') })
  .refine(({ from, to }) => from <= to, { path: ['to'], error: 'End on or after the first day.' })
export type ReportRequest = z.output<typeof reportRequest>

export const agencyReport = z.object({
  platformCost: money.nullable(),
  discount: money.nullable(),
  netCost: money,
  /** Largest spend first. */
  rows: z.array(
    z.object({
      key: z.string(),
      name: z.string(),
      /** Whose campaign it is, in a report by campaign. */
      client: z.string().nullable(),
      impressions: z.number().nullable(),
      spend: money,
    }),
  ),
  fetchedAt: instant,
  ...readWarnings,
})
export type AgencyReport = z.infer<typeof agencyReport>

export const agencyReportMethods = {
  'agency.fetchReport': command({
    summary: 'Fetch spend across an agency’s clients, by client, region, daypart or campaign.',
    input: reportRequest,
    output: agencyReport,
  }),
  'agency.report': query({
    summary: 'A cross-client report as last fetched, or null.',
    reads: ['clients'],
    input: reportRequest,
    output: z.object({ report: agencyReport.nullable() }),
  }),
  'agency.exportReport': command({
    summary: 'A cross-client report as CSV: as last fetched, or else fetched now.',
    input: reportRequest,
    output: download,
  }),
}

export const invoice = ref.extend({
  number: z.string(),
  status: z.string().nullable(),
  period: z.string().nullable(),
  issuedAt: instant.nullable(),
  dueAt: instant.nullable(),
  total: money.nullable(),
})
export type Invoice = z.infer<typeof invoice>

export const invoiceMethods = {
  'invoices.list': query({
    summary: 'Cached invoices, newest first.',
    reads: ['invoices'],
    input: listInput.extend({
      sort: z.enum(['issuedAt', 'dueAt', 'number', 'total', 'status']).default('issuedAt'),
      descending: z.boolean().default(true),
    }),
    output: page(invoice),
  }),
  'invoices.download': command({
    summary: 'Fetch an invoice’s PDF.',
    input: ref,
    output: download,
  }),
}
