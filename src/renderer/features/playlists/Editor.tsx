import { Alert, Button, Fieldset, Group, Stack, Text, TextInput } from '@mantine/core'
import { useHotkeys } from '@mantine/hooks'
import { IconAlertTriangle } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import type { Playlist } from '../../../shared/contract/playlists.ts'
import { plural } from '../../../shared/plural.ts'
import { useAccount } from '../../app/accounts.ts'
import { ReadOnlyNotice, StagingBadge } from '../../components/AccountMarks.tsx'
import { confirmDestructive } from '../../components/confirm.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Page } from '../../components/Page.tsx'
import { Section } from '../../components/Section.tsx'
import { Status } from '../../components/Status.tsx'
import { PlaylistSchedules } from '../schedules/PlaylistSchedules.tsx'
import { AssignButton } from './AssignDialog.tsx'
import { ItemList } from './ItemList.tsx'
import { LoopPreview } from './LoopPreview.tsx'
import classes from './Playlist.module.css'
import { PlaylistMenu } from './PlaylistMenu.tsx'
import { PlaylistScreens } from './PlaylistScreens.tsx'
import { UnconfirmedNotice } from './UnconfirmedNotice.tsx'
import { useEditor } from './use-editor.ts'
import { useLibrary } from './use-library.ts'

interface Props {
  accountId: string
  /** Absent for a new playlist. */
  id?: string
  /** Absent for a new playlist, and for edits to one that VERSE no longer has. */
  saved?: Playlist
  accountPicker?: ReactNode
}

export function Editor({ accountId, id, saved, accountPicker }: Props) {
  const account = useAccount(accountId)
  const readOnly = account?.readOnly !== false
  const library = useLibrary(accountId)
  const editor = useEditor({ accountId, id }, saved)
  const { draft, isDirty, problems, edit } = editor
  const isUnseen = saved?.itemsUnknown && draft.rows.length === 0

  // Save is above the list, which may be hundreds of Tab stops away.
  useHotkeys([['mod+S', () => isDirty && !readOnly && !editor.isSaving && editor.save()]], [])

  const discard = () =>
    confirmDestructive({
      title: 'Discard your changes?',
      consequence: 'Your unsaved edits to this playlist are lost. Nothing changes on any screen.',
      action: 'Discard changes',
      onConfirm: editor.discard,
    })

  return (
    <Page
      title={saved?.name ?? (id ? draft.name : 'New playlist')}
      parent={{ label: 'Playlists', path: '/playlists' }}
      badge={
        <>
          <StagingBadge account={account} />
          {isDirty && <Status tone="warning">Unsaved changes</Status>}
        </>
      }
      topics={saved ? ['playlists'] : undefined}
      actions={
        <>
          {saved && !readOnly && !isDirty && <AssignButton playlist={saved} />}
          {isDirty && (
            <Button variant="default" disabled={editor.isSaving} onClick={discard}>
              Discard
            </Button>
          )}
          {!readOnly && (
            <Button disabled={saved && !isDirty} loading={editor.isSaving} onClick={editor.save}>
              {saved ? 'Save' : 'Create playlist'}
            </Button>
          )}
          {saved && !readOnly && (
            <PlaylistMenu playlist={saved} isDirty={isDirty} onArchived={editor.discard} />
          )}
        </>
      }
    >
      {account && <ReadOnlyNotice accounts={[account]} things="playlists" />}
      {editor.isOvertaken && (
        <Alert color="yellow" icon={<IconAlertTriangle size={18} />}>
          {saved
            ? 'This playlist changed at VERSE after you began editing. Save to replace that version with yours, or discard your changes to see it.'
            : 'This playlist was archived at VERSE after you began editing. Create it again to keep your version.'}
        </Alert>
      )}
      {saved && <UnconfirmedNotice playlist={saved} />}
      {editor.error && (
        <div className={classes.failure}>
          <ErrorAlert error={editor.error} />
        </div>
      )}
      {!isUnseen && <LoopPreview items={editor.items} library={library} saved={saved} />}
      <div className={classes.columns}>
        <Section
          title="Contents"
          aside={
            <Text size="xs" c="dimmed">
              {isUnseen ? 'Not shown by VERSE' : plural(draft.rows.length, 'item')}
            </Text>
          }
        >
          <Fieldset variant="unstyled" disabled={editor.isSaving} m={0} miw={0}>
            <Stack>
              <Group align="start" grow>
                <TextInput
                  label="Name"
                  placeholder="Such as Lunch service"
                  autoFocus={!id}
                  readOnly={readOnly}
                  value={draft.name}
                  error={problems.name}
                  onChange={(event) => edit({ name: event.currentTarget.value })}
                />
                {accountPicker}
              </Group>
              <ItemList
                rows={draft.rows}
                problems={problems}
                tries={editor.tries}
                library={library}
                readOnly={readOnly}
                onChange={(rows) => edit({ rows })}
              />
            </Stack>
          </Fieldset>
        </Section>
        {saved && (
          <Stack>
            <PlaylistScreens playlist={saved} />
            <PlaylistSchedules accountId={saved.accountId} id={saved.id} />
          </Stack>
        )}
      </div>
    </Page>
  )
}
