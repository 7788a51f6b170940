import { Menu } from '@mantine/core'
import { IconArchive, IconCopy } from '@tabler/icons-react'
import { useLocation } from 'wouter'
import { type Playlist, playlistDraft } from '../../../shared/contract/playlists.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useCommand } from '../../app/data.ts'
import { confirmDestructive } from '../../components/confirm.tsx'
import { MoreActions } from '../../components/MoreActions.tsx'
import { Dependants } from '../library/Dependants.tsx'

const COPY = ' (copy)'

interface Props {
  playlist: Playlist
  isDirty: boolean
  onArchived: () => void
}

export function PlaylistMenu({ playlist, isDirty, onArchived }: Props) {
  const { accountId, id, name, items } = playlist
  const [, navigate] = useLocation()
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

  const askToArchive = () =>
    confirmDestructive({
      title: `Archive ${name}?`,
      consequence: (
        <>
          <Dependants
            subject={{ kind: 'playlist', accountId, id }}
            removing
            none="No screen plays it."
          />
          Placard cannot bring it back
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
