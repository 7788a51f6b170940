import type { Difference } from '../../shared/contract/bulk.ts'
import type { Screen, ScreenChange } from '../../shared/contract/screens.ts'
import { NOT_REPORTED, VENUE_DEFAULT } from '../changes/words.ts'

function inWords(screen: Screen): Record<keyof ScreenChange, string> {
  const { label, venueName, adRatio, playlistId, playlistName } = screen
  return {
    label,
    venueId: venueName,
    adRatio: adRatio === undefined ? NOT_REPORTED : `${Math.round(adRatio * 10_000) / 100}%`,
    playlistId: playlistId === null ? VENUE_DEFAULT : (playlistName ?? playlistId ?? NOT_REPORTED),
  }
}

const FIELDS = [
  ['label', 'Label'],
  ['venueId', 'Venue'],
  ['adRatio', 'Ad ratio'],
  ['playlistId', 'Playlist'],
] as const

/** Each field that `change` sets, as the operator would read it before and after. */
export function differences(before: Screen, after: Screen, change: ScreenChange): Difference[] {
  const [from, to] = [inWords(before), inWords(after)]
  return FIELDS.filter(([key]) => change[key] !== undefined).map(([key, field]) => ({
    field,
    from: from[key],
    to: to[key],
  }))
}

export const screenName = ({ label, venueName }: Screen) => `${label}, ${venueName}`
