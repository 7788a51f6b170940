import { Alert, Button, Fieldset, Group, Stack, Text, TextInput } from '@mantine/core'
import { IconAlertTriangle } from '@tabler/icons-react'
import { type ReactNode, useMemo, useState } from 'react'
import { useLocation } from 'wouter'
import { type Playlist, playlistDraft } from '../../../shared/contract/playlists.ts'
import { fieldProblems } from '../../../shared/contract/validate.ts'
import { pathTo } from '../../../shared/paths.ts'
import { plural } from '../../../shared/plural.ts'
import { useAccount } from '../../app/accounts.ts'
import { reread, useCommand } from '../../app/data.ts'
import { ReadOnlyNotice, StagingBadge } from '../../components/AccountMarks.tsx'
import { confirmDestructive } from '../../components/confirm.tsx'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { Page } from '../../components/Page.tsx'
import { Section } from '../../components/Section.tsx'
import { Status } from '../../components/Status.tsx'
import { changesOf, contentsOf, type Draft } from './draft.ts'
import { PlaylistSchedules } from '../guards/GuardLinks.tsx'
import { ItemList } from './ItemList.tsx'
import { LoopPreview } from './LoopPreview.tsx'
import classes from './Playlist.module.css'
import { PlaylistMenu } from './PlaylistMenu.tsx'
import { PlaylistScreens } from './PlaylistScreens.tsx'
import { BLANK, useDraft } from './use-draft.ts'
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
  const editor = useEditor({ accountId, id, saved })
  const { draft, isDirty, problems, edit } = editor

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
        <Alert color="yellow" icon={<IconAlertTriangle size={18} />} p="sm" flex="none">
          {saved
            ? 'This playlist changed at VERSE after you began editing. Save to replace that version with yours, or discard your changes to see it.'
            : 'This playlist was archived at VERSE after you began editing. Create it again to keep your version.'}
        </Alert>
      )}
      <ErrorAlert error={editor.error} />
      <LoopPreview items={editor.items} library={library} saved={saved} />
      <div className={classes.columns}>
        <Section
          title="Contents"
          aside={
            <Text size="xs" c="dimmed">
              {plural(draft.rows.length, 'item')}
            </Text>
          }
        >
          <Fieldset variant="unstyled" disabled={editor.isSaving} m={0} miw={0}>
            <Stack>
              <Group align="start" grow>
                <TextInput
                  label="Name"
                  placeholder="Lunch service"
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
                library={library}
                readOnly={readOnly}
                onChange={(rows) => edit({ rows })}
              />
            </Stack>
          </Fieldset>
        </Section>
        {saved && (
          <Stack>
            <PlaylistScreens playlist={saved} readOnly={readOnly} />
            <PlaylistSchedules accountId={saved.accountId} id={saved.id} />
          </Stack>
        )}
      </div>
    </Page>
  )
}

/** The draft, its problems once a save was tried, and saving it. */
function useEditor({ accountId, id, saved }: Props) {
  const [, navigate] = useLocation()
  const held = useDraft({ accountId, id }, saved ?? BLANK)
  const [wasTried, setTried] = useState(false)
  const contents = useMemo(() => contentsOf(held.draft), [held.draft])
  const create = useCommand('playlists.create', {
    success: 'Playlist created',
    onSuccess(playlist) {
      held.discard()
      navigate(pathTo('playlists', playlist), { replace: true })
    },
    onError: () => {},
  })
  const update = useCommand('playlists.update', {
    success: 'Playlist saved',
    // The draft goes only once the saved version has been read, so the old one never flashes up.
    onSuccess: () => void reread(['playlists']).then(discard),
    onError: () => {},
  })
  const command = saved ? update : create
  const changes = saved ? changesOf(held.draft, saved) : contents
  const invalid = playlistDraft.partial().safeParse(changes).error
  const shown = wasTried ? invalid : undefined

  function discard() {
    held.discard()
    setTried(false)
    command.reset()
  }

  return {
    ...held,
    items: contents.items,
    problems: shown ? fieldProblems(shown) : (command.error?.fields ?? {}),
    error: shown
      ? { message: 'Nothing was saved. Correct the fields marked below.' }
      : command.error,
    isSaving: command.isPending,
    discard,
    edit: (change: Partial<Draft>) => {
      held.edit(change)
      if (command.isError) command.reset()
    },
    save: () => {
      setTried(true)
      if (invalid) return
      if (saved) update.mutate({ accountId, id: saved.id, ...changes })
      else create.mutate({ accountId, ...contents })
    },
  }
}
