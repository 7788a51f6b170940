import { useMemo, useState } from 'react'
import type { PlaylistDraft } from '../../../shared/contract/playlists.ts'
import { showError } from '../../app/data.ts'
import { type Draft, draftSchema, reconcile, startDraft } from './draft.ts'

/** Without an id, the account's next new playlist. */
interface Owner {
  accountId: string
  id?: string
}

export const BLANK: PlaylistDraft = { name: '', items: [] }

const keyOf = ({ accountId, id }: Owner) => `playlist-draft/${accountId}/${id ?? ''}`

function load(owner: Owner): Draft | undefined {
  try {
    return draftSchema.parse(JSON.parse(localStorage.getItem(keyOf(owner)) ?? ''))
  } catch {
    return undefined
  }
}

export function hasUnsavedEdits(owner: Owner, saved: PlaylistDraft): boolean {
  const held = load(owner)
  return held !== undefined && reconcile(startDraft(saved), held).isDirty
}

/** Edits to a playlist, stored as they are made. Key the component that calls this by the owner. */
export function useDraft(owner: Owner, saved: PlaylistDraft) {
  const [held, setHeld] = useState(() => load(owner))
  const fresh = useMemo(() => startDraft(saved), [saved])
  const state = useMemo(() => reconcile(fresh, held), [fresh, held])

  return {
    ...state,
    edit: (change: Partial<Draft>) => {
      const next = { ...state.draft, ...change }
      setHeld(next)
      try {
        localStorage.setItem(keyOf(owner), JSON.stringify(next))
      } catch {
        showError(
          new Error('Your edits could not be stored, so a reload would lose them. Save soon.'),
        )
      }
    },
    discard: () => {
      setHeld(undefined)
      localStorage.removeItem(keyOf(owner))
    },
  }
}
