import type { Campaign } from './campaign.ts'
import type { Creative } from './creatives.ts'
import type { Payout } from './payouts.ts'
import type { Playlist } from './playlists.ts'
import type { Screen } from './screen.ts'
import { Table } from './table.ts'

export interface Workspace {
  id: string
  name: string
  venueNames: Record<string, string>
  campaigns: Table<Campaign>
  creatives: Table<Creative>
  screens: Table<Screen>
  playlists: Table<Playlist>
  payouts: Table<Payout>
}

export function emptyWorkspace(id: string, name: string): Workspace {
  return {
    id,
    name,
    venueNames: {},
    campaigns: new Table('campaign'),
    creatives: new Table('creative'),
    screens: new Table('screen'),
    playlists: new Table('playlist'),
    payouts: new Table('payout'),
  }
}
