import type { Input } from '../../../shared/contract/methods.ts'
import type { Screen } from '../../../shared/contract/screens.ts'
import type { Column } from '../../components/DataTable.tsx'
import { TwoLines } from '../../components/TwoLines.tsx'
import { LastSeen, ScreenStatus } from './ScreenStatus.tsx'
import { screenCell } from './SentValues.tsx'
import { adRatioOf, platformOf, playlistOf } from './wording.ts'

export type ScreenSort = NonNullable<Input<'screens.list'>['sort']>

/** What a table of screens can show. Each table picks those it has room for. */
export const screenColumns = {
  label: { title: 'Screen', sort: 'label', cell: screenCell('label', ({ label }) => label) },
  venue: {
    title: 'Venue',
    sort: 'venue',
    cell: screenCell('venueId', ({ venueName }) => <TwoLines>{venueName}</TwoLines>),
  },
  status: {
    title: 'Status',
    sort: 'status',
    width: 108,
    cell: (screen) => <ScreenStatus screen={screen} />,
  },
  lastSeen: {
    title: 'Last seen',
    sort: 'lastSeen',
    width: 104,
    cell: (screen) => <LastSeen screen={screen} />,
  },
  playlist: {
    title: 'Playlist',
    cell: screenCell('playlistId', (screen) => <TwoLines>{playlistOf(screen)}</TwoLines>),
  },
  platform: { title: 'Platform', width: 120, cell: platformOf },
  adRatio: {
    title: 'Ad ratio',
    sort: 'adRatio',
    width: 104,
    figure: true,
    cell: screenCell('adRatio', adRatioOf),
  },
} satisfies Record<string, Column<Screen, ScreenSort>>
