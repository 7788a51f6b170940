import type { Banner } from '../../../shared/contract/banners.ts'
import type { ListInput } from '../../../shared/contract/common.ts'
import type { Parts } from '../../parts.ts'
import { fold } from '../../store/search.ts'
import { matching, selectPage } from '../../store/select-page.ts'
import type { BannerImage } from './image.ts'
import type { Ad } from './schemas.ts'

export type BannerStore = ReturnType<typeof createBannerStore>

export function createBannerStore({ db, clock, changes }: Parts) {
  function find(accountId: string, id: string) {
    const row = db.get<{ doc: string; first_seen_at: number }>(
      'SELECT doc, first_seen_at FROM banners WHERE account_id = ? AND id = ?',
      accountId,
      id,
    )
    return row && { ...(JSON.parse(row.doc) as Banner), firstSeenAt: row.first_seen_at }
  }

  /** A banner keeps the payment that it was once tied to. */
  function put(accountId: string, wallet: string, ad: Ad, paidBy?: string) {
    const paymentId = paidBy ?? find(accountId, ad.id)?.paymentId ?? null
    const banner: Banner = { ...ad, accountId, wallet, paymentId }
    const changed = db.run(
      `INSERT INTO banners (account_id, id, search, first_seen_at, doc) VALUES (?, ?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET search = excluded.search, doc = excluded.doc
       WHERE doc != excluded.doc`,
      accountId,
      ad.id,
      fold([ad.id, ad.sizeId, ad.targetUrl, wallet].join(' ')),
      Math.round(clock.now()),
      JSON.stringify(banner),
    )
    if (changed > 0) changes.announce('banners')
  }

  return {
    find,
    put,
    putAll: (accountId: string, wallet: string, ads: Ad[]) =>
      db.transaction(() => ads.forEach((ad) => put(accountId, wallet, ad))),
    page({ accountId, status, search, offset, limit }: ListInput & { status?: string }) {
      const { total, rows } = selectPage<{ doc: string }>(db, {
        select: 'doc',
        from: 'banners',
        filters: [['account_id = ?', accountId], ['status = ?', status], ...matching(search)],
        orderBy: `doc ->> 'submittedAt' DESC, rowid DESC`,
        offset,
        limit,
      })
      return { total, rows: rows.map(({ doc }) => JSON.parse(doc) as Banner) }
    },
    keepImage(paymentId: string, { mediaType, bytes }: BannerImage) {
      db.run(
        `DELETE FROM banner_images
         WHERE (SELECT state FROM payments WHERE id = payment_id) IN ('refused', 'cancelled')`,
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
