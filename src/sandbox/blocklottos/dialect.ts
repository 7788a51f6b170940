import { type Choices, createDialect, trait } from '../common/dialect.ts'
import {
  type Fields,
  inDialect,
  numbersAsText,
  type Outgoing,
  renamed,
  rowsOf,
  TIME_STYLES,
  without,
  withTimes,
} from '../common/rewrite.ts'
import type { StandIn } from '../common/stand-in.ts'

const CUT_AT = 3

/** What Block Lottos' page leaves open. docs/reference/sandbox.md says what each choice does. */
const TRAITS = {
  prices: trait(['numbers', 'text'], 'text'),
  submitFee: trait(['stated', 'unstated'], 'unstated'),
  times: trait(TIME_STYLES),
  walletAds: trait(['all', 'first-three']),
  emptyWallet: trait(['200', '404']),
  names: trait(['usual', 'other']),
  lottery: trait(['observed', 'documented'], 'documented'),
  drawNumbers: trait(['one', 'both', 'public-only']),
}

export type BlockLottosChoices = Choices<typeof TRAITS>

export const createBlockLottosDialect = () => createDialect(TRAITS)

function rewriteWallet(body: Fields, outgoing: Outgoing, choices: BlockLottosChoices): Fields {
  if (body.count === 0 && choices.emptyWallet === '404') {
    outgoing.status = 404
    return { error: 'No ads found' }
  }
  return choices.walletAds === 'all' ? body : { ...body, ads: rowsOf(body.ads).slice(0, CUT_AT) }
}

export function speakBlockLottos(
  dialect: ReturnType<typeof createBlockLottosDialect>,
  routes: StandIn['fetch'],
) {
  const { choices } = dialect
  return inDialect(dialect, routes, {
    reply(reply, outgoing) {
      const path = outgoing.url.pathname
      if (outgoing.status !== 200 || !path.startsWith('/api/ads/')) return reply
      let body = path.startsWith('/api/ads/wallet/')
        ? rewriteWallet(reply, outgoing, choices)
        : reply
      if (choices.submitFee === 'unstated') body = without(body, 'submit_fee')
      if (choices.prices === 'text') body = numbersAsText(body, /price_\d+d$|^amount_usdc$/)
      if (choices.names === 'other' && outgoing.method === 'GET') {
        body = renamed(body, { expires_at: 'ends_at', clicks: 'click_count' })
      }
      return withTimes(body, choices.times)
    },
  })
}
