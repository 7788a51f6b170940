import { MINUTE, zonelessTime } from '../common/clock.ts'

const MS_PER_CLICK = 7 * MINUTE

export interface Ad {
  id: string
  wallet: string
  sizeId: string
  targetUrl: string
  submittedAt: number
  review?: { at: number; approved: boolean }
  run?: { from: number; until: number }
}

const FIRST_AD_NUMBER = 41

export const nextAdId = (ads: Map<string, Ad>) => `ad_${FIRST_AD_NUMBER + ads.size}`

export function statusAt({ review, run }: Ad, now: number) {
  if (run) return now < run.until ? 'active' : 'expired'
  if (!review) return 'pending_review'
  return review.approved ? 'approved' : 'rejected'
}

const timeOrNull = (time?: number) => (time === undefined ? null : zonelessTime(time))

function summary(ad: Ad, now: number) {
  return {
    submission_id: ad.id,
    status: statusAt(ad, now),
    banner_size: ad.sizeId,
    submitted_at: zonelessTime(ad.submittedAt),
    reviewed_at: timeOrNull(ad.review?.at),
    activated_at: timeOrNull(ad.run?.from),
    expires_at: timeOrNull(ad.run?.until),
  }
}

export const walletRow = (ad: Ad, now: number) => ({
  ...summary(ad, now),
  target_url: ad.targetUrl,
})

export function statusReply(ad: Ad, now: number) {
  const shownMs = ad.run ? Math.min(now, ad.run.until) - ad.run.from : 0
  return { ...summary(ad, now), stats: { clicks: Math.floor(shownMs / MS_PER_CLICK) } }
}
