import type { Topic } from '../../../shared/contract/topics.ts'
import type { Probe } from '../../connection-check/probe.ts'
import {
  fieldsOf,
  heldIf,
  judge,
  judgeFields,
  judgeRows,
  NEEDS_A_PAYMENT,
  NO_ROWS,
  notSeen,
  RATIONED,
  rowsOf,
  type Verdict,
} from '../../connection-check/verdicts.ts'
import { createClient } from './client.ts'
import { createLotteryClient } from './lottery/client.ts'
import type { Parts } from './parts.ts'
import type { Prices } from './prices.ts'
import { adRow, sizesReply } from './wire.ts'

// Each route allows two reads a minute, so each is read at most once, and only if that is free now.

interface Subject {
  origin: string
  surfaces: Topic[]
  prices: Prices
}

async function probePrices(
  parts: Parts,
  { look, recall, note, isSparing }: Probe,
  { origin, prices }: Subject,
) {
  const recent = prices.recentReply(origin)
  if (!recent && isSparing) return note('Each size has a price for 7, 14 and 30 days.', RATIONED)
  const sight = recent
    ? recall('/api/ads/sizes', recent, sizesReply)
    : await look('/api/ads/sizes', (api) => createClient({ ...parts, api }, origin).sizes(), {
        isVital: true,
      })
  note(
    'Each size has a price for 7, 14 and 30 days.',
    judge(sight, ({ sizes, warnings }) =>
      sizes.length > 0 || warnings ? heldIf(!warnings, 'Some cannot be read.') : NO_ROWS,
    ),
  )
  note(
    'The price list states the submission fee.',
    judge(sight, () => judgeFields([sight.json], ['submit_fee'])),
  )
}

async function probeAds(parts: Parts, { look, note, isSparing }: Probe, { origin }: Subject) {
  const client = (api = parts.api) => createClient({ ...parts, api }, origin)
  const isFree = (route: 'wallet' | 'status') => !isSparing && client().freeIn(route) === 0
  const wallet = parts.wallets.list().find(({ chain }) => chain === 'evm')?.address
  const unread = wallet ? RATIONED : notSeen('There is no wallet to ask about.')
  const ads =
    wallet && isFree('wallet')
      ? await look('/api/ads/wallet/{address}', (api) => client(api).adsOf(wallet, parts.closing))
      : undefined
  const rows = rowsOf(fieldsOf(ads?.json).ads)
  note(
    'A wallet’s ads have the documented fields.',
    ads ? judge(ads, () => judgeRows(rows, adRow)) : unread,
  )
  note(
    'A wallet’s ads come in one reply.',
    ads
      ? judge(ads, ({ stated }) =>
          stated > 0 ? heldIf(rows.length >= stated, 'It lists fewer than it counts.') : NO_ROWS,
        )
      : unread,
  )

  const adId = ads?.value?.ads[0]?.id
  let clicks: Verdict = ads ? NO_ROWS : unread
  if (adId && !isFree('status')) clicks = RATIONED
  else if (adId) {
    const status = await look('/api/ads/status/{id}', (api) =>
      client(api).statusOf(adId, parts.closing),
    )
    clicks = judge(status, (reply) =>
      heldIf(typeof reply?.clicks === 'number', 'It has no count that Placard can read.'),
    )
  }
  note('An ad’s status has its clicks.', clicks)
}

async function probeLottery(parts: Parts, { look, note }: Probe, { origin }: Subject) {
  const client = (api = parts.api) => createLotteryClient({ ...parts, api }, origin)
  const jackpot =
    client().freeIn('jackpot') > 0
      ? RATIONED
      : judge(await look('/api/jackpot', (api) => client(api).jackpot(parts.closing)))
  note('The jackpot is given in POL or in wei.', jackpot)
  const draws =
    client().freeIn('lottery/draw-history') > 0
      ? RATIONED
      : judge(
          await look('/api/lottery/draw-history', (api) => client(api).latestDraws(parts.closing)),
          ({ docs, skipped }) =>
            docs.length + skipped.length > 0
              ? heldIf(skipped.length === 0, 'Some cannot be read.')
              : NO_ROWS,
        )
  note('A draw has its number and its winning numbers.', draws)
  note('A ticket is bought from the known contract, for 10 POL.', NEEDS_A_PAYMENT)
}

export async function probeBlockLottos(parts: Parts, probe: Probe, subject: Subject) {
  await probePrices(parts, probe, subject)
  await probeAds(parts, probe, subject)
  probe.note('A quote is in the network’s USDC, to one payee, and lasts an hour.', NEEDS_A_PAYMENT)
  probe.note('The /pay routes answer 402 until they see the transfer.', NEEDS_A_PAYMENT)
  if (subject.surfaces.includes('lottery')) await probeLottery(parts, probe, subject)
}
