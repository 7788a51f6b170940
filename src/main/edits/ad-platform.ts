import type { Campaign, CampaignDraft } from '../../shared/contract/campaigns.ts'
import type { Playlist, PlaylistDraft } from '../../shared/contract/playlists.ts'
import type { Screen, ScreenChange } from '../../shared/contract/screens.ts'
import type { Editor } from './editor.ts'
import type { Lookups } from './lookups.ts'

export type CampaignDoc = Omit<Campaign, 'accountId'>
export type ScreenDoc = Omit<Screen, 'accountId' | 'venueName' | 'playlistName'>
export type PlaylistDoc = Omit<Playlist, 'accountId' | 'screens'>

export interface CampaignEdit extends Partial<Omit<CampaignDraft, 'category'>> {
  status?: 'paused' | 'live'
  creativeWeights?: Record<string, number>
}

/** What Placard's own subjects (bulk jobs, guards, venues) may ask of the service that runs the ads. */
export interface AdPlatform {
  campaigns: Editor<CampaignDoc, CampaignEdit>
  screens: Editor<ScreenDoc, ScreenChange>
  playlists: Editor<PlaylistDoc, Partial<PlaylistDraft>>
  lookups: Lookups
  /** A venue's opening hours may have changed, so alerts that wait for them are judged again. */
  venueChanged: (accountId: string) => void
}
