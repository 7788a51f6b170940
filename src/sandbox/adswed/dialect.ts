import { DAY, isoDate } from '../common/clock.ts'
import { type Choices, createDialect, trait } from '../common/dialect.ts'
import { type Fields, inDialect, numbersAsText, renamed, without } from '../common/rewrite.ts'
import type { StandIn } from '../common/stand-in.ts'

/** What AdswedMedia's page leaves open. docs/reference/sandbox.md says what each choice does. */
const TRAITS = {
  edition: trait(['live', 'documented'], 'documented'),
  count: trait(['of-page', 'of-all'], 'of-all'),
  largestPage: trait(['500', '100', '30']),
  offset: trait(['followed', 'ignored']),
  longestReport: trait(['any', '90', '31']),
  period: trait(['stated', 'unstated']),
  names: trait(['usual', 'other']),
  amounts: trait(['numbers', 'text']),
}

export type AdswedChoices = Choices<typeof TRAITS>

export const createAdswedDialect = () => createDialect(TRAITS)

function rewriteQuery({ pathname, searchParams: query }: URL, choices: AdswedChoices): void {
  if (pathname === '/api/v1/offers') {
    for (const name of ['limit', 'take']) {
      if (Number(query.get(name)) > Number(choices.largestPage))
        query.set(name, choices.largestPage)
    }
    if (choices.offset === 'ignored') for (const name of ['offset', 'skip']) query.delete(name)
  }
  const [from, to] = [query.get('from'), query.get('to')]
  if (pathname === '/api/v1/reports' && choices.longestReport !== 'any' && from && to) {
    const earliest = isoDate(Date.parse(to) - (Number(choices.longestReport) - 1) * DAY)
    if (from < earliest) query.set('from', earliest)
  }
}

function rewriteReport(report: Fields, choices: AdswedChoices): Fields {
  const body = choices.period === 'unstated' ? without(report, 'period') : report
  if (choices.names === 'usual') return body
  return renamed(body, { offer_name: 'label', offer_id: 'campaign', country: 'geo' })
}

export function speakAdswed(
  dialect: ReturnType<typeof createAdswedDialect>,
  routes: StandIn['fetch'],
) {
  const { choices } = dialect
  return inDialect(dialect, routes, {
    query: (url) => rewriteQuery(url, choices),
    reply(reply, { url }) {
      const body = url.pathname === '/api/v1/reports' ? rewriteReport(reply, choices) : reply
      if (choices.amounts === 'numbers') return body
      return numbersAsText(body, /^(payout|reward|revenue|pending|paid|clicks|conversions)$/)
    },
  })
}
