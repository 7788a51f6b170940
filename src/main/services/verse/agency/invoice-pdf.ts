import type { Ref } from '../../../../shared/contract/common.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import { MINUTE } from '../../../../shared/time.ts'
import { describeOtherLinks } from '../../../net/file-link.ts'
import { isSafeLink } from '../../../net/signed-link.ts'
import type { VerseParts } from '../surface.ts'
import { wireInvoiceLink } from './wire.ts'

const SERVICE = 'VERSE’s invoice store'
const MAX_PDF_BYTES = 25 * 2 ** 20

/** How file stores refuse a signature that has run out. */
const EXPIRED = new Set([400, 401, 403, 410])

/** Readers look for the header in the first kilobyte, and for the end mark in the last. */
function isWholePdf(bytes: Buffer): boolean {
  return bytes.subarray(0, 1024).includes('%PDF-') && bytes.subarray(-1024).includes('%%EOF')
}

/** A signed link opens the invoice to anyone for a day, so it is asked for anew and never stored. */
async function freshLink({ verse, accounts, closing }: VerseParts, { accountId, id }: Ref) {
  const request = { path: '/invoices', signal: closing }
  let cutShort: string | undefined
  for await (const { docs, end, gaps } of verse.pages(accountId, request, wireInvoiceLink)) {
    const invoice = docs.find((each) => each.id === id)
    if (end === 'cut') cutShort = gaps?.[0]
    if (!invoice) continue
    const link = invoice.url
    if (link === null && invoice.otherFields.length > 0) {
      const message = `VERSE lists this invoice, but ${describeOtherLinks(invoice)}. Get the PDF from VERSE’s dashboard.`
      throw new PlacardError('bad_reply', message)
    }
    if (link === null) {
      throw new PlacardError('not_found', 'VERSE gives no PDF for this invoice yet. Try later.')
    }
    if (isSafeLink(link, accounts.get(accountId).baseUrl)) return link
    throw new PlacardError(
      'bad_reply',
      'VERSE’s link to this invoice is not a plain https address, so it was not followed. Get the PDF from VERSE’s dashboard.',
    )
  }
  if (cutShort) throw new PlacardError('bad_reply', `${cutShort} This invoice is not among them.`)
  throw new PlacardError('not_found', 'VERSE no longer lists this invoice. Refresh the list.')
}

/** The store is another host: it gets no token, and no share of VERSE's request limit. */
export async function fetchInvoicePdf(parts: VerseParts, ref: Ref): Promise<Buffer> {
  const attempt = async () =>
    parts.http({
      service: SERVICE,
      url: await freshLink(parts, ref),
      maxBytes: MAX_PDF_BYTES,
      timeoutMs: MINUTE,
    })
  let reply = await attempt()
  if (EXPIRED.has(reply.status)) reply = await attempt()
  if (reply.status !== 200) {
    const message = `${SERVICE} did not give the PDF (HTTP ${reply.status}). Try again later.`
    throw new PlacardError('service_error', message)
  }
  if (isWholePdf(reply.body)) return reply.body
  const message = `${SERVICE} sent something that is not a whole PDF, so nothing was saved. Try again later.`
  throw new PlacardError('bad_reply', message)
}
