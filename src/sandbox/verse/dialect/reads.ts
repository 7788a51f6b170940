import { DAY, isoDate } from '../../common/clock.ts'
import {
  type Fields,
  isFields,
  mapFields,
  numbersAsText,
  type Outgoing,
  renamed,
  rowsOf,
  without,
  withTimes,
} from '../../common/rewrite.ts'
import type { VerseChoices } from './traits.ts'

const SERIES_PAGE = 5
const REPORT = /^\/v1\/reporting\/campaigns\//
const FILTERED = /^\/v1\/(audit|reporting\/scans)$/
const FILTERS = ['actor', 'entity', 'action', 'from', 'to', 'campaign_id', 'venue', 'city']

/** Other names for the fields that no example on VERSE's page shows, by route. */
const OTHER_NAMES: [RegExp, Record<string, string>][] = [
  [/^\/v1\/invoices$/, { total: 'amount_due', issued_at: 'date', number: 'reference' }],
  [/^\/v1\/payouts\/./, { venues: 'line_items', fee: 'sending_fee' }],
  [/^\/v1\/reporting\/scans$/, { city: 'locality', creative_id: 'variant_id' }],
  [/^\/v1\/reporting\/brand-lift$/, { recall: 'ad_recall' }],
  [/^\/v1\/creatives$/, { duration_ms: 'length_ms' }],
  [/^\/v1\/audit$/, { user_agent: 'agent' }],
]

export function rewriteReadQuery({ pathname, searchParams }: URL, choices: VerseChoices): void {
  if (choices.filters === 'ignored' && FILTERED.test(pathname)) {
    for (const name of FILTERS) searchParams.delete(name)
  }
  const to = searchParams.get('to')
  if (choices.reportSeries === 'last-week' && REPORT.test(pathname) && to) {
    const earliest = isoDate(Date.parse(to) - 6 * DAY)
    if ((searchParams.get('from') ?? '') < earliest) searchParams.set('from', earliest)
  }
}

function pageOfSeries(report: Fields, url: URL, choices: VerseChoices): Fields {
  const series = rowsOf(report.series)
  const start = choices.cursor === 'followed' ? Number(url.searchParams.get('cursor')) : 0
  const end = start + SERIES_PAGE
  const next = end < series.length ? String(end) : null
  return { ...report, series: series.slice(start, end), has_more: !!next, next_cursor: next }
}

function withLinks(body: Fields, style: VerseChoices['links']): Fields {
  if (style === 'usual') return body
  return mapFields(body, (name, link) => {
    if (name !== 'pdf_url' && name !== 'url') return undefined
    if (style === 'nested') return ['file', { url: link }]
    return [style === 'download_url' ? style : 'fetch_from', link]
  })
}

function identity(body: Fields, style: VerseChoices['me']): Fields {
  if (style === 'workspace' || !isFields(body.workspace)) return body
  return style === 'flat' ? { workspace_id: body.workspace.id, name: body.workspace.name } : {}
}

export function rewriteError(body: Fields, outgoing: Outgoing, choices: VerseChoices): Fields {
  if (!isFields(body.error)) return body
  const { code, message } = body.error
  if (code === 'insufficient_scope') outgoing.status = Number(choices.outOfScope)
  if (choices.errors === 'nested') return body
  return choices.errors === 'message' ? { code, message } : { detail: message }
}

/** Names, units and parts left out, in a successful reply. */
export function rewriteFields(reply: Fields, { method, url }: Outgoing, choices: VerseChoices) {
  const path = url.pathname
  let body = reply
  if (path === '/v1/me') body = identity(body, choices.me)
  if (choices.campaignDetail === 'without-spend' && /^\/v1\/campaigns\/./.test(path)) {
    body = without(body, 'spent')
  }
  if (choices.reportSeries === 'paged' && REPORT.test(path)) body = pageOfSeries(body, url, choices)
  if (method === 'GET' && /^\/v1\/(invoices|audit\/export\/)/.test(path)) {
    body = withLinks(body, choices.links)
  }
  const names = OTHER_NAMES.find(([route]) => method === 'GET' && route.test(path))?.[1]
  if (choices.names === 'other' && names) body = renamed(body, names)
  if (choices.amounts === 'text') body = numbersAsText(body, /^(amount|value|spend)$/)
  return withTimes(body, choices.times)
}
