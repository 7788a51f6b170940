import type { Probe } from '../../connection-check/probe.ts'
import {
  broken,
  fieldsOf,
  HELD,
  heldIf,
  judge,
  judgeRows,
  notSeen,
  rowsOf,
} from '../../connection-check/verdicts.ts'
import { createClient } from './client.ts'
import type { Parts } from './parts.ts'
import { bid, healthSlotTime } from './wire.ts'

export async function probeOre(parts: Parts, { look, note }: Probe, baseUrl: string) {
  const client = (api: Parts['api']) => createClient({ ...parts, api }, baseUrl, 'click')
  const health = await look('/v3/health', (api) => client(api).health(), { isVital: true })
  const state = await look('/v3/state, or else /state', (api) => client(api).state())
  const bids = await look('/v3/bids, or else /bids', (api) => client(api).bids())

  note(
    '/v3/health has the standing of the game.',
    judge(health, ({ body }) => heldIf(!!body && body.game !== 'unknown', 'It has none.')),
  )
  note(
    'The state has the round, the treasury and the prices as documented.',
    judge(state, ({ body, gaps }) => {
      if (gaps.length > 0) return broken('Part of it cannot be read.')
      const isFull = body.current && body.treasury && body.orePrice && body.solPrice
      return isFull ? HELD : notSeen('Part of it is not given at the moment.')
    }),
  )
  note(
    'A reply states the length of a slot.',
    judge(state, ({ body }) =>
      heldIf(
        body.slotDurationMs !== null || healthSlotTime.safeParse(health.json).success,
        'None does, so the countdown may drift.',
      ),
    ),
  )
  note(
    'A bid has its square, counted from 0, its amount and a count.',
    judge(bids, () => judgeRows(rowsOf(fieldsOf(bids.json).bids), bid)),
  )
  note(
    'An unchanged reply can be told by its ETag.',
    judge(state, () =>
      heldIf(!!state.reply?.headers.has('etag'), 'It has none, so each poll fetches it whole.'),
    ),
  )
}
