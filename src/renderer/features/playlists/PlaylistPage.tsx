import { pathTo } from '../../../shared/paths.ts'
import { useRead } from '../../app/data.ts'
import { useRouteRef } from '../../app/use-route-ref.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { Editor } from './Editor.tsx'
import { BLANK, hasUnsavedEdits } from './use-draft.ts'

export default function PlaylistPage() {
  const ref = useRouteRef()
  const read = useRead('playlists.get', ref)
  const isGone = read.error?.code === 'not_found'
  const saved = isGone ? undefined : read.data

  if (saved || (isGone && hasUnsavedEdits(ref, BLANK))) {
    return <Editor key={pathTo('playlists', ref)} {...ref} saved={saved} />
  }
  return (
    <Page
      title="Playlist"
      parent={{ label: 'Playlists', path: '/playlists' }}
      topics={['playlists']}
    >
      <Loaded read={read}>{() => null}</Loaded>
    </Page>
  )
}
