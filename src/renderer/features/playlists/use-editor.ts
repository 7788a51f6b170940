import { useMemo, useState } from 'react'
import { useLocation } from 'wouter'
import { type Playlist, playlistDraft } from '../../../shared/contract/playlists.ts'
import { fieldProblems } from '../../../shared/contract/validate.ts'
import { pathTo } from '../../../shared/paths.ts'
import { reread, useCommand } from '../../app/data.ts'
import { confirmDestructive } from '../../components/confirm.tsx'
import type { Owner } from './draft-store.ts'
import { changesOf, contentsOf, type Draft, itemsOf } from './draft.ts'
import { BLANK, useDraft } from './use-draft.ts'

/** The draft, its problems once a save was tried, and saving it. */
export function useEditor(owner: Owner, saved: Playlist | undefined) {
  const { accountId } = owner
  const [, navigate] = useLocation()
  // Where VERSE shows no items, the last that were sent are the best start.
  const base = useMemo(
    () =>
      saved?.itemsUnknown ? { name: saved.name, items: saved.unconfirmed?.items ?? [] } : saved,
    [saved],
  )
  const held = useDraft(owner, base ?? BLANK)
  const [tries, setTries] = useState(0)
  const items = useMemo(() => itemsOf(held.draft.rows), [held.draft.rows])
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
  const changes = () => (base ? changesOf(held.draft, base) : contentsOf(held.draft))
  const check = () => playlistDraft.partial().safeParse(changes()).error
  const invalid = tries > 0 ? check() : undefined

  function discard() {
    held.discard()
    setTries(0)
    command.reset()
  }

  return {
    ...held,
    items,
    /** How many times a save was asked for. */
    tries,
    problems: invalid ? fieldProblems(invalid) : (command.error?.fields ?? {}),
    error: invalid
      ? { message: 'Nothing was saved. Correct the fields marked below.' }
      : command.error,
    isSaving: command.isPending,
    discard,
    edit: (change: Partial<Draft>) => {
      held.edit(change)
      if (command.isError) command.reset()
    },
    save: () => {
      setTries(tries + 1)
      if (check()) return
      if (!saved) return create.mutate({ accountId, ...contentsOf(held.draft) })
      const input = { accountId, id: saved.id, ...changes() }
      if (!saved.itemsUnknown || !input.items) return update.mutate(input)
      confirmDestructive({
        title: 'Replace all of its items?',
        consequence: `VERSE does not show what “${saved.name}” holds. Whatever is in it now is erased, and only the items listed here will play.`,
        action: 'Replace all items',
        onConfirm: () => update.mutate({ ...input, replaceUnknownItems: true }),
      })
    },
  }
}
