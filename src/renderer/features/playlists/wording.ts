import type { Playlist } from '../../../shared/contract/playlists.ts'
import { plural } from '../../../shared/plural.ts'

export function unknownScreensOf({ screensUnknown }: Playlist): string | undefined {
  if (!screensUnknown) return undefined
  return `VERSE does not show the playlist of ${plural(screensUnknown, 'screen')}, which may be this one.`
}
