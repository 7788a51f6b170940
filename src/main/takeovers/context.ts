import type { creativeMethods } from '../../shared/contract/creatives.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { playlistMethods } from '../../shared/contract/playlists.ts'
import type { screenMethods } from '../../shared/contract/screens.ts'
import type { ChangeService } from '../changes/changes.ts'
import type { AdPlatform } from '../edits/ad-platform.ts'
import type { Timetable } from '../guards/schedules/timetable.ts'
import type { Parts } from '../parts.ts'

/** What the files of this folder are built from. */
export interface TakeoverParts extends Pick<
  Parts,
  'db' | 'clock' | 'changes' | 'accounts' | 'scheduler'
> {
  platform: AdPlatform
  bulk: Pick<
    ChangeService,
    'start' | 'durationOf' | 'putBack' | 'progress' | 'rows' | 'upcoming' | 'isHeld' | 'handlers'
  >
  timetable: Timetable
  /** The service's own methods, which a takeover uses as the operator would. */
  methods: Pick<
    Handlers<typeof creativeMethods & typeof playlistMethods & typeof screenMethods>,
    | 'creatives.list'
    | 'uploads.begin'
    | 'uploads.append'
    | 'uploads.list'
    | 'uploads.dismiss'
    | 'playlists.create'
    | 'screens.list'
  >
}
