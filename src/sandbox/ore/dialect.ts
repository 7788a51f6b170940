import { type Choices, createDialect, trait } from '../common/dialect.ts'
import { inDialect, mapFields, renamed, rowsOf } from '../common/rewrite.ts'
import type { StandIn } from '../common/stand-in.ts'

/** What ORE's page leaves open. docs/reference/sandbox.md says what each choice does. */
const TRAITS = {
  edition: trait(['v3', 'documented'], 'documented'),
  oldRoutes: trait(['gone', 'kept'], 'kept'),
  numbers: trait(['text', 'numbers']),
  names: trait(['usual', 'other']),
  bids: trait(['numbered', 'labelled']),
}

export type OreChoices = Choices<typeof TRAITS>

export const createOreDialect = () => createDialect(TRAITS)

/** Up to 15 digits, which a JSON number holds exactly. */
const SMALL_NUMBER = /^(?=[\d.]{1,15}$)\d+(\.\d+)?$/
const asNumber = (value: unknown) =>
  typeof value === 'string' && SMALL_NUMBER.test(value) ? Number(value) : value

export function speakOre(dialect: ReturnType<typeof createOreDialect>, routes: StandIn['fetch']) {
  const { choices } = dialect
  return inDialect(dialect, routes, {
    reply(reply) {
      let body = reply
      if (choices.names === 'other') body = renamed(body, { priceUsdRaw: 'usd' })
      if (choices.bids === 'labelled' && body.bids) {
        const labelled = (bid: object, square: unknown) => ({
          ...bid,
          square: `#${Number(square) + 1}`,
        })
        body = { ...body, bids: rowsOf(body.bids).map((bid) => labelled(bid, bid.square)) }
      }
      if (choices.numbers === 'text') return body
      return mapFields(body, (name, value) =>
        typeof value === 'string' ? [name, asNumber(value)] : undefined,
      )
    },
  })
}
