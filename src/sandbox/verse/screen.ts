import { floorTo, isoTime, MINUTE } from '../common/clock.ts'

export const SCREEN_STATUSES = ['online', 'offline', 'paired_idle'] as const
export const PLATFORMS = [
  'tizen',
  'webos',
  'android_tv',
  'fire_tv',
  'google_tv',
  'windows',
  'linux',
  'browser',
]

export interface Screen {
  id: string
  venue_id: string
  label: string
  platform: string
  status: (typeof SCREEN_STATUSES)[number]
  /** When it was last online; null if it never was. */
  lastSeenAt: number | null
  sense_paired: boolean
  ad_ratio: number
  playlist_id: string | null
}

export function setStatus(screen: Screen, status: Screen['status'], time: number): void {
  if (screen.status === 'online' || status === 'online') screen.lastSeenAt = time
  screen.status = status
}

export function screenRow({ lastSeenAt, ...fields }: Screen, time: number) {
  const heartbeat = Math.max(floorTo(time, MINUTE), lastSeenAt ?? 0)
  const seen = fields.status === 'online' ? heartbeat : lastSeenAt
  return { ...fields, last_seen_at: seen === null ? null : isoTime(seen) }
}
