import type { Screen } from '../../../shared/contract/screens.ts'
import { formatPercent, NONE, sentenceCase } from '../../components/format.ts'

const platforms = new Map([
  ['tizen', 'Samsung Tizen'],
  ['webos', 'LG webOS'],
  ['android_tv', 'Android TV'],
  ['fire_tv', 'Fire TV'],
  ['google_tv', 'Google TV'],
])

export function platformOf({ platform }: Pick<Screen, 'platform'>): string {
  return platform ? (platforms.get(platform) ?? sentenceCase(platform)) : NONE
}

export function playlistOf({
  playlistId,
  playlistName,
}: Pick<Screen, 'playlistId' | 'playlistName'>): string {
  return playlistId === null ? 'Venue default' : (playlistName ?? playlistId ?? NONE)
}

export function adRatioOf({ adRatio }: Pick<Screen, 'adRatio'>): string {
  return adRatio === undefined ? NONE : formatPercent(adRatio)
}
