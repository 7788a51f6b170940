import { isDeepStrictEqual } from 'node:util'
import { type Banner, banner as bannerSchema } from '../../../shared/contract/banners.ts'
import type { ListInput, Ref } from '../../../shared/contract/common.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { toInstant } from '../../../shared/time.ts'
import { createPaymentReader } from '../../payments/stored/reader.ts'
import { fold } from '../../store/search.ts'
import { matching, selectPage } from '../../store/select-page.ts'
import { stored } from '../../store/stored.ts'
import { costPerClick, isOutdated } from './banner.ts'
import type { BannerImage } from './image.ts'
import type { Parts } from './parts.ts'
import type { Ad, Standing } from './wire.ts'

export type BannerStore = ReturnType<typeof createBannerStore>

interface Row {
  doc: string
  first_seen_at: number
}

const storedBanner = stored('banner', bannerSchema)
const toBanner = ({ doc }: Pick<Row, 'doc'>): Banner => storedBanner.parse(doc)

/** What only Placard knows of a banner, before it knows any of it. */
const UNTOUCHED = {
  paymentId: null,
  submitFee: null,
  run: null,
  clicks: null,
  countedAt: null,
  costPerClick: null,
}

/** Banners are never deleted by a sync: each one is something that was paid for. */
export function createBannerStore({ db, clock, changes }: Parts) {
  const rowOf = ({ accountId, id }: Ref) =>
    db.get<Row>('SELECT * FROM banners WHERE account_id = ? AND id = ?', accountId, id)

  function find(ref: Ref) {
    const row = rowOf(ref)
    return row && toBanner(row)
  }

  function get(ref: Ref): Banner {
    const banner = find(ref)
    if (banner) return banner
    throw new PlacardError('not_found', `Placard has no banner ${ref.id}. Sync the account first.`)
  }

  function write(banner: Banner) {
    const { accountId, id, sizeId, targetUrl, wallet } = banner
    const doc = { ...banner, costPerClick: costPerClick(banner) }
    if (isDeepStrictEqual(doc, find(banner))) return
    db.run(
      `INSERT INTO banners (account_id, id, search, first_seen_at, doc) VALUES (?, ?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET search = excluded.search, doc = excluded.doc`,
      accountId,
      id,
      fold([id, sizeId, targetUrl, wallet].join(' ')),
      Math.round(clock.now()),
      JSON.stringify(doc),
    )
    changes.announce('banners')
  }

  /** Stores what the service says of an ad, keeping what only Placard knows. */
  function put(accountId: string, wallet: string, ad: Ad) {
    const known = find({ accountId, id: ad.id })
    if (known && isOutdated(ad, known, clock.now())) return
    write({ ...UNTOUCHED, ...known, ...ad, accountId, wallet })
  }

  return {
    find,
    get,
    put,
    firstSeenAt: (ref: Ref) => rowOf(ref)?.first_seen_at,
    putAll: (accountId: string, wallet: string, ads: Ad[]) =>
      db.transaction(() => ads.forEach((ad) => put(accountId, wallet, ad))),
    update: (ref: Ref, change: Partial<Banner>) => write({ ...get(ref), ...change }),
    putStanding(ref: Ref, standing: Standing, clicks: number | null = null) {
      const known = get(ref)
      if (isOutdated(standing, known, clock.now())) return
      const count = clicks === null ? {} : { clicks, countedAt: toInstant(clock.now()) }
      write({ ...known, ...standing, ...count })
    },
    countOf: (accountId: string, wallet: string) =>
      db.get<{ n: number }>(
        `SELECT count(*) n FROM banners WHERE account_id = ? AND doc ->> 'wallet' = ?`,
        accountId,
        wallet,
      )?.n ?? 0,
    withStatus: (status: string) =>
      db.all<Row>('SELECT doc FROM banners WHERE status = ?', status).map(toBanner),
    page({ accountId, status, search, offset, limit }: ListInput & { status?: string }) {
      const { total, rows } = selectPage<Row>(db, {
        select: 'doc',
        from: 'banners',
        filters: [['account_id = ?', accountId], ['status = ?', status], ...matching(search)],
        orderBy: `doc ->> 'submittedAt' DESC, rowid DESC`,
        offset,
        limit,
      })
      return { total, rows: rows.map(toBanner) }
    },
    keepImage(paymentId: string, { mediaType, bytes }: BannerImage) {
      db.run(
        'DELETE FROM banner_images WHERE payment_id IN (SELECT value FROM json_each(?))',
        JSON.stringify(createPaymentReader(db).abandonedIds()),
      )
      db.run('INSERT INTO banner_images VALUES (?, ?, ?)', paymentId, mediaType, bytes)
    },
    imageUrl(paymentId: string): string | null {
      const row = db.get<{ media_type: string; bytes: Uint8Array }>(
        'SELECT * FROM banner_images WHERE payment_id = ?',
        paymentId,
      )
      return row
        ? `data:${row.media_type};base64,${Buffer.from(row.bytes).toString('base64')}`
        : null
    },
  }
}
