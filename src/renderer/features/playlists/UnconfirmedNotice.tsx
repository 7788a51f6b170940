import { Alert } from '@mantine/core'
import { IconAlertTriangle } from '@tabler/icons-react'
import type { Playlist } from '../../../shared/contract/playlists.ts'

function aboutItems({ itemsUnknown, unconfirmed }: Playlist) {
  if (!itemsUnknown)
    return (
      unconfirmed?.items &&
      'New items were sent, but VERSE has not confirmed them. These are the ones that it last showed.'
    )
  return unconfirmed?.items
    ? 'VERSE does not show this playlist’s items. These are the ones last sent from here, unconfirmed.'
    : 'VERSE does not show this playlist’s items, so it may hold some. Renaming it keeps them; saving items here replaces them all.'
}

/** Says what VERSE has not shown of a playlist, if anything. */
export function UnconfirmedNotice({ playlist }: { playlist: Playlist }) {
  const name = playlist.unconfirmed?.name
  const sentences = [
    name && `The name “${name}” was sent, but VERSE has not confirmed it.`,
    aboutItems(playlist),
  ].filter(Boolean)
  if (sentences.length === 0) return null
  return (
    <Alert color="yellow" role="note" icon={<IconAlertTriangle size={18} />}>
      {sentences.join(' ')}
    </Alert>
  )
}
