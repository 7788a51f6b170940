import { IconCalendarRepeat, IconPlaylist, IconPlaylistAdd } from '@tabler/icons-react'
import { pathTo, SCHEDULES_PATH } from '../../../shared/paths.ts'
import { call } from '../../app/bridge.ts'
import type { Feature } from '../../app/feature.ts'
import { lazyView } from '../../app/lazy-view.tsx'
import { dropOrphanedDrafts } from './draft-store.ts'

const SchedulesPage = lazyView(() => import('../schedules/SchedulesPage.tsx'))

export const playlists: Feature = {
  nav: [
    {
      group: 'Screens',
      label: 'Playlists',
      path: '/playlists',
      icon: IconPlaylist,
      surface: 'playlists',
    },
  ],
  actions: [
    { label: 'New playlist', path: '/playlists/new', icon: IconPlaylistAdd, surface: 'playlists' },
    {
      label: 'Weekly schedules',
      path: SCHEDULES_PATH,
      icon: IconCalendarRepeat,
      surface: 'playlists',
    },
  ],
  finder: {
    title: 'Playlists',
    icon: IconPlaylist,
    surface: 'playlists',
    find: async (input) =>
      (await call('playlists.list', input)).rows.map((playlist) => ({
        label: playlist.name,
        path: pathTo('playlists', playlist),
      })),
  },
  routes: [
    { path: '/playlists', view: lazyView(() => import('./PlaylistsPage.tsx')) },
    { path: SCHEDULES_PATH, view: SchedulesPage },
    { path: `${SCHEDULES_PATH}/log`, view: lazyView(() => import('../guards/GuardLog.tsx')) },
    { path: `${SCHEDULES_PATH}/:about/:accountId/:id`, view: SchedulesPage },
    // Where release 0.2.0 opened a new schedule for a playlist.
    { path: '/guards/playlist/:accountId/:id', view: SchedulesPage },
    { path: '/playlists/new', view: lazyView(() => import('./NewPlaylistPage.tsx')) },
    { path: '/playlists/:accountId/:id', view: lazyView(() => import('./PlaylistPage.tsx')) },
  ],
  tidy: dropOrphanedDrafts,
}
