import type { ScreenChange } from '../../shared/contract/screens.ts'
import type { CampaignDoc, CampaignEdit, PlaylistDoc, PlaylistEdit, ScreenDoc } from './docs.ts'
import type { Editor } from './editor.ts'
import type { Lookups } from './lookups.ts'

/** What Placard's own subjects (changes, guards, venues) may ask of the service that runs the ads. */
export interface AdPlatform {
  campaigns: Editor<CampaignDoc, CampaignEdit>
  screens: Editor<ScreenDoc, ScreenChange>
  playlists: Editor<PlaylistDoc, PlaylistEdit>
  lookups: Lookups
  /** What the service allows one token. */
  requestLimits: { requests: number; perMs: number }[]
  /** A venue's opening hours may have changed, so alerts that wait for them are judged again. */
  venueChanged: (accountId: string) => void
}
