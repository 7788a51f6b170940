import { createDialect, trait } from '../common/dialect.ts'
import {
  type Fields,
  inDialect,
  renamed,
  rowsOf,
  TIME_STYLES,
  without,
  withTimes,
} from '../common/rewrite.ts'
import type { StandIn } from '../common/stand-in.ts'

const CUT_AT = 2

/** What Attentium's pages leave open. docs/reference/sandbox.md says what each choice does. */
const TRAITS = {
  resultFields: trait(['all', 'documented'], 'documented'),
  results: trait(['all', 'first-two']),
  times: trait(TIME_STYLES),
  names: trait(['usual', 'other']),
}

function documentedResults(body: Fields): Fields {
  const extras = ['content_url', 'remaining_quantity', 'bid_per_second', 'duration_per_response']
  return {
    ...without(body, ...extras, 'created_at'),
    results: rowsOf(body.results).map((each) => without(each, 'exited_early')),
  }
}

/** Attentium's routes in a dialect. Only the results vary: the vendor's source settles the rest. */
export function speakAttentium(routes: StandIn['fetch']): Pick<StandIn, 'fetch' | 'dialect'> {
  const dialect = createDialect(TRAITS)
  const { choices } = dialect
  const fetch = inDialect(dialect, routes, {
    reply(reply, { url, status }) {
      if (status !== 200 || !url.pathname.endsWith('/results')) return reply
      let body = choices.resultFields === 'all' ? reply : documentedResults(reply)
      if (choices.results !== 'all') {
        body = { ...body, results: rowsOf(body.results).slice(0, CUT_AT) }
      }
      if (choices.names === 'other') body = renamed(body, { answer: 'response' })
      return withTimes(body, choices.times)
    },
  })
  return { fetch, dialect }
}
