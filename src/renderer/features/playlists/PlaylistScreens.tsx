import { Stack, Text } from '@mantine/core'
import { useState } from 'react'
import type { Playlist } from '../../../shared/contract/playlists.ts'
import { pathTo } from '../../../shared/paths.ts'
import { DataTable, type Order } from '../../components/DataTable.tsx'
import { Section } from '../../components/Section.tsx'
import { screenColumns, type ScreenSort } from '../screens/columns.tsx'
import { unknownScreensOf } from './wording.ts'

const { label, venue, status, adRatio } = screenColumns

export function PlaylistScreens({ playlist }: { playlist: Playlist }) {
  const [order, setOrder] = useState<Order<ScreenSort>>({ sort: 'venue', descending: false })
  return (
    <Section title="Screens playing it">
      {(playlist.screens === 0 || playlist.screensUnknown) && (
        <Text size="sm" c="dimmed" mb={playlist.screens > 0 ? 'xs' : 0}>
          {unknownScreensOf(playlist) ?? 'No screen plays this playlist yet.'}
        </Text>
      )}
      {playlist.screens > 0 && (
        <Stack mah={440}>
          <DataTable
            method="screens.list"
            input={{ accountId: playlist.accountId, playlistId: playlist.id }}
            noun="screen"
            columns={[label, venue, status, adRatio]}
            order={order}
            onOrder={setOrder}
            href={(screen) => pathTo('screens', screen)}
            empty={null}
          />
        </Stack>
      )}
    </Section>
  )
}
