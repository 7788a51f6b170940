import type { invoiceMethods } from '../../../../shared/contract/agency.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { MINUTE } from '../../../../shared/time.ts'
import { readDocPage } from '../../../store/docs.ts'
import { direction, matching } from '../../../store/select-page.ts'
import { createMirror } from '../../../sync/mirror.ts'
import { invoiceNews, tellNews } from '../alerts/news.ts'
import { listReader, type Surface, type VerseParts } from '../surface.ts'
import { fetchInvoicePdf } from './invoice-pdf.ts'
import { type InvoiceDoc, storedInvoice, wireInvoice } from './wire.ts'

const topic = 'invoices'
const root = '/invoices'

const ORDERS = {
  issuedAt: `doc ->> 'issuedAt'`,
  dueAt: `doc ->> 'dueAt'`,
  number: 'search',
  total: `CAST(doc ->> '$.total.amount' AS REAL)`,
  status: `doc ->> 'status'`,
}

const SEARCHED = `instr(search, ?) OR account_id IN (SELECT id FROM accounts WHERE instr(fold(label), ?))`

export function createInvoices(parts: VerseParts) {
  const { db, accounts, downloads } = parts
  const mirror = createMirror<InvoiceDoc>(parts, {
    table: 'invoices',
    topic,
    noun: 'invoice',
    shape: storedInvoice,
    searchText: ({ number, id, period, status }) => [number, id, period, status].join('\n'),
  })
  tellNews(parts, topic, mirror, invoiceNews)

  const surface: Surface = {
    topic,
    root,
    everyMs: 30 * MINUTE,
    watchedEveryMs: 2 * MINUTE,
    sync: listReader(parts, mirror, root, wireInvoice),
  }

  const handlers: Handlers<typeof invoiceMethods> = {
    'invoices.list': ({ accountId, search, sort, descending, offset, limit }) =>
      readDocPage(db, storedInvoice, {
        from: 'invoices',
        filters: [['account_id = ?', accountId], ...matching(search, SEARCHED)],
        orderBy: `${ORDERS[sort]} ${direction(descending)} NULLS LAST, search, account_id, id`,
        offset,
        limit,
      }),
    async 'invoices.download'(ref) {
      const { number } = mirror.get(ref)
      const name = `${accounts.get(ref.accountId).label} ${number}.pdf`
      const pdf = await fetchInvoicePdf(parts, ref)
      return downloads.offer({ name, type: 'application/pdf', content: () => [pdf] })
    },
  }

  return { surface, handlers }
}
