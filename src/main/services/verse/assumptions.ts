// What VERSE's documentation leaves open about requests. What it leaves open about replies is in
// each surface's `wire.ts`, marked "Assumed". docs/services.md lists both.

import type { ReportFilters } from '../../../shared/contract/reports.ts'

export const CURSOR_PARAMETER = 'cursor'

/** The largest page is not stated. A service that allows fewer is followed by its cursor. */
export const PAGE_SIZE = 100

/** The fields of `PATCH /screens/{id}`, which are taken to be those of a listed screen. */
export const SCREEN_FIELDS = {
  label: 'label',
  venueId: 'venue_id',
  adRatio: 'ad_ratio',
  playlistId: 'playlist_id',
} as const

/** The filters of a report, which are named but not spelt. An overnight daypart is `16:00-01:00`. */
export function reportParameters(filters: ReportFilters & { campaignId?: string }) {
  const { campaignId, venueId, city, daypart } = filters
  return {
    campaign_id: campaignId,
    venue: venueId,
    city,
    daypart: daypart && `${daypart.start}-${daypart.end}`,
  }
}

/** The status that resumes a paused campaign. */
export const RESUMED_STATUS = 'live'

/**
 * The body of `/me` is not described, so write access is tested with an empty change to an id that
 * cannot exist: a read-only token is taken to get 403 for it, and any other 404.
 */
export const ABSENT_ID = 'placard-access-check'

/** The filters of `GET /audit` and `POST /audit/export`, which are described but not named. */
export const AUDIT_FILTERS = {
  actor: 'actor',
  entityType: 'entity',
  action: 'action',
  from: 'from',
  to: 'to',
} as const

/** Where an audit export goes. Access to a bucket is taken to be granted in VERSE's dashboard. */
export function auditDestination(bucket: string | undefined) {
  if (!bucket) return { destination: 'csv' }
  return { destination: bucket.startsWith('s3:') ? 's3' : 'gcs', uri: bucket }
}
