import { Box, Text } from '@mantine/core'
import type { ReactNode } from 'react'
import type { Screen, ScreenChange } from '../../../shared/contract/screens.ts'
import { useRead } from '../../app/data.ts'
import { UnconfirmedMark } from '../../components/Unconfirmed.tsx'
import { adRatioOf, playlistOf } from './wording.ts'

type Field = keyof ScreenChange

/** What was sent for one of a screen's fields and is not confirmed, in words. */
export function sentValue({ accountId, unconfirmed = {} }: Screen, field: Field): ReactNode {
  const { label, venueId, playlistId } = unconfirmed
  if (unconfirmed[field] === undefined) return undefined
  if (field === 'label') return label
  if (field === 'adRatio') return adRatioOf(unconfirmed)
  if (field === 'venueId') return venueId && <VenueName accountId={accountId} id={venueId} />
  return <PlaylistName accountId={accountId} id={playlistId ?? null} />
}

function VenueName(venue: { accountId: string; id: string }) {
  return useRead('venues.get', venue).data?.name ?? venue.id
}

function PlaylistName({ accountId, id }: { accountId: string; id: string | null }) {
  const name = useRead('playlists.get', id === null ? null : { accountId, id }).data?.name
  return playlistOf({ playlistId: id, playlistName: name ?? null })
}

/** A table's cell has room for one value, so one that is unconfirmed takes its place, marked. */
export function screenCell(field: Field, shown: (screen: Screen) => ReactNode) {
  return (screen: Screen) => {
    const sent = sentValue(screen, field)
    if (sent === undefined) return shown(screen)
    return (
      <Box lh={1.2}>
        <Text inherit truncate>
          {sent}
        </Text>
        <UnconfirmedMark />
      </Box>
    )
  }
}
