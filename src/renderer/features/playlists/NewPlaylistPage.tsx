import { useState } from 'react'
import { useWritableAccounts } from '../../app/accounts.ts'
import { AccountPicker, NoWritableAccount } from '../../components/AccountPicker.tsx'
import { Page } from '../../components/Page.tsx'
import { Editor } from './Editor.tsx'
import { BLANK, hasUnsavedEdits } from './use-draft.ts'

/** Each account has its own unsaved new playlist, as its creatives and assets are its own. */
export default function NewPlaylistPage() {
  const writable = useWritableAccounts('playlists')
  const [chosen, setChosen] = useState(
    () => writable.find(({ id }) => hasUnsavedEdits({ accountId: id }, BLANK))?.id,
  )
  const account = writable.find(({ id }) => id === chosen) ?? writable[0]

  if (!account) {
    return (
      <Page title="New playlist" parent={{ label: 'Playlists', path: '/playlists' }}>
        <NoWritableAccount surface="playlists" />
      </Page>
    )
  }
  return (
    <Editor
      key={account.id}
      accountId={account.id}
      accountPicker={
        writable.length > 1 && (
          <AccountPicker accounts={writable} value={account.id} onChange={setChosen} />
        )
      }
    />
  )
}
