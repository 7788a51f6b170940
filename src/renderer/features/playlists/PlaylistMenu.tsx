import { List, Menu } from '@mantine/core'
import { IconArchive, IconCopy } from '@tabler/icons-react'
import { useLocation } from 'wouter'
import { type Playlist, playlistDraft } from '../../../shared/contract/playlists.ts'
import { pathTo } from '../../../shared/paths.ts'
import { plural } from '../../../shared/plural.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { confirmDestructive } from '../../components/confirm.tsx'
import { MoreActions } from '../../components/MoreActions.tsx'
import { unknownScreensOf } from './wording.ts'

const COPY = ' (copy)'
const SCREENS_NAMED = 5

interface Props {
  playlist: Playlist
  isDirty: boolean
  onArchived: () => void
}

export function PlaylistMenu({ playlist, isDirty, onArchived }: Props) {
  const { accountId, id, name, items } = playlist
  const [, navigate] = useLocation()
  const playing = useRead('screens.list', { accountId, playlistId: id, limit: SCREENS_NAMED }).data
  const duplicate = useCommand('playlists.create', {
    success: 'Playlist duplicated',
    onSuccess: (copy) => navigate(pathTo('playlists', copy)),
  })
  const archive = useCommand('playlists.archive', {
    success: 'Playlist archived',
    onSuccess() {
      onArchived()
      navigate('/playlists', { replace: true })
    },
  })
  const room = (playlistDraft.shape.name.maxLength ?? Infinity) - COPY.length
  const named = playing?.rows ?? []
  const unnamed = playlist.screens - named.length

  const askToArchive = () =>
    confirmDestructive({
      title: `Archive ${name}?`,
      consequence: (
        <>
          {playlist.screens === 0
            ? !playlist.screensUnknown && 'No screen plays it.'
            : `${plural(playlist.screens, 'screen')} will fall back to the venue’s default playlist:`}
          <List size="sm" my="xs">
            {named.map((screen) => (
              <List.Item key={screen.id}>
                {screen.label}, {screen.venueName}
              </List.Item>
            ))}
            {unnamed > 0 && <List.Item>and {plural(unnamed, 'other')}</List.Item>}
          </List>
          {unknownScreensOf(playlist)} Placard cannot bring it back
          {isDirty && ', and your unsaved edits go with it'}.
        </>
      ),
      action: 'Archive playlist',
      onConfirm: () => archive.mutate({ accountId, id }),
    })

  return (
    <MoreActions loading={duplicate.isPending || archive.isPending}>
      <Menu.Item
        leftSection={<IconCopy size={15} />}
        disabled={playlist.itemsUnknown}
        onClick={() => duplicate.mutate({ accountId, name: name.slice(0, room) + COPY, items })}
      >
        {isDirty ? 'Duplicate the saved version' : 'Duplicate'}
      </Menu.Item>
      <Menu.Item color="red" leftSection={<IconArchive size={15} />} onClick={askToArchive}>
        Archive
      </Menu.Item>
    </MoreActions>
  )
}
