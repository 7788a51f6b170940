import { z } from 'zod'
import type { Page, Ref } from '../../../shared/contract/common.ts'
import type { Offer, offerwallMethods } from '../../../shared/contract/offerwall.ts'
import { toMoney, toUnits } from '../../../shared/money.ts'
import type { Database } from '../../store/database.ts'
import { putRow } from '../../store/put-row.ts'
import { fold } from '../../store/search.ts'
import { direction, matching, selectPage } from '../../store/select-page.ts'
import { stored } from '../../store/stored.ts'
import { type RemoteOffer, USD_PLACES } from './wire.ts'

type OfferQuery = z.output<(typeof offerwallMethods)['offers.list']['input']>

interface Row extends Pick<Offer, 'accountId' | 'id' | 'name' | 'reward'> {
  micros: number
  countries: string
  devices: string
  hasImage: number
}

const storedWords = stored('offer', z.array(z.string()))

const SORTS = { name: 'search', payout: 'payout_micros' }
const offeredIn = (column: string) =>
  `${column} = '[]' OR ? IN (SELECT value FROM json_each(${column}))`

export type OfferStore = ReturnType<typeof createOfferStore>

/** Each row notes the last whole pass that saw it, so a pass may be spread over hours and restarts. */
export function createOfferStore(db: Database) {
  const passOf = (accountId: string, id: string) =>
    db.get<{ pass: number }>(
      'SELECT pass FROM offers WHERE account_id = ? AND id = ?',
      accountId,
      id,
    )?.pass

  return {
    /** Without a pass, it keeps the one it has. Returns whether anything was written. */
    save: (accountId: string, offer: RemoteOffer, pass = passOf(accountId, offer.id) ?? 0) =>
      putRow(db, 'offers', {
        account_id: accountId,
        id: offer.id,
        name: offer.name,
        payout_micros: toUnits(offer.payout.amount, USD_PLACES),
        reward: offer.reward,
        countries: JSON.stringify(offer.countries),
        devices: JSON.stringify(offer.devices),
        image_url: offer.imageUrl,
        search: fold(`${offer.name} ${offer.id}`),
        pass,
      }),
    keep: ({ accountId, id }: Ref, pass: number) =>
      db.run('UPDATE offers SET pass = ? WHERE account_id = ? AND id = ?', pass, accountId, id),
    dropUnseen: (accountId: string, pass: number) =>
      db.run('DELETE FROM offers WHERE account_id = ? AND pass != ?', accountId, pass),
    imageUrl: ({ accountId, id }: Ref) =>
      db.get<{ url: string | null }>(
        'SELECT image_url url FROM offers WHERE account_id = ? AND id = ?',
        accountId,
        id,
      )?.url ?? null,
    valuesOf: (accountId: string, column: 'countries' | 'devices') =>
      db
        .all<{ value: string }>(
          `SELECT DISTINCT value FROM offers, json_each(${column}) WHERE account_id = ? ORDER BY 1`,
          accountId,
        )
        .map(({ value }) => value),
    page(input: OfferQuery): Page<Offer> {
      const { total, rows } = selectPage<Row>(db, {
        select: `account_id accountId, id, name, payout_micros micros, reward, countries, devices,
          image_url IS NOT NULL hasImage`,
        from: 'offers',
        filters: [
          ['account_id = ?', input.accountId],
          [offeredIn('countries'), input.country?.toUpperCase()],
          [offeredIn('devices'), input.device?.toLowerCase()],
          ['payout_micros >= ?', input.minPayout && Number(toUnits(input.minPayout, USD_PLACES))],
          ...matching(input.search),
        ],
        orderBy: `${SORTS[input.sort]} ${direction(input.descending)}, account_id, id`,
        offset: input.offset,
        limit: input.limit,
      })
      return {
        total,
        rows: rows.map(({ micros, ...row }) => ({
          ...row,
          payout: toMoney(BigInt(micros), 'USD', USD_PLACES),
          countries: storedWords.parse(row.countries),
          devices: storedWords.parse(row.devices),
          hasImage: row.hasImage === 1,
        })),
      }
    },
  }
}
