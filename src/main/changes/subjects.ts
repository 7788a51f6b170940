import type { ChangeKind } from '../../shared/contract/bulk.ts'
import type { Ref } from '../../shared/contract/common.ts'
import type { AdPlatform } from '../edits/ad-platform.ts'
import { storedCampaignEdit, storedPlaylistEdit, storedScreenEdit } from '../edits/docs.ts'
import type { Editor } from '../edits/editor.ts'
import type { Database } from '../store/database.ts'
import type { Stored } from '../store/stored.ts'
import { venueName } from '../venues/names.ts'
import { fitToCampaign } from './campaign-rules.ts'
import { pick, type Values } from './plan.ts'

export const KINDS: ChangeKind[] = ['screens', 'playlists', 'campaigns']

export const REMOVED = 'It has been removed.'

interface Rules<Doc extends { id: string }, Change extends Values> {
  editor: Editor<Doc, Change>
  shape: Stored<Change>
  nameOf: (doc: Doc, accountId: string) => string
  /** What values that were given for many mean for one, or why they do not fit it. */
  fit?: (doc: Doc, change: Change, given: Values) => { after: Change; skip: string | undefined }
}

export type Subject = ReturnType<typeof createSubject>

/** An editor behind one type for every kind, so that changes need no code for each. */
function createSubject<Doc extends { id: string }, Change extends Values>({
  editor,
  shape,
  nameOf,
  fit,
}: Rules<Doc, Change>) {
  const typed = (values: Values) => shape.parse(JSON.stringify(values))
  const compare = (target: Ref, values: Values) => editor.compare(target, typed(values))

  return {
    compare,
    /** Undefined once it has been removed. */
    nameOf(target: Ref) {
      const doc = editor.find(target)
      return doc && nameOf(doc, target.accountId)
    },
    fit(target: Ref, given: Values): { after: Values; skip?: string | undefined } {
      const doc = editor.find(target)
      if (!doc) return { after: given, skip: REMOVED }
      return fit?.(doc, typed(given), given) ?? { after: given }
    },
    /** What the target holds in the fields of `values`, where that is known. */
    current(target: Ref, values: Values): Values {
      const all = Object.fromEntries(
        compare(target, values).map((each) => [each.name, each.current]),
      )
      return pick(all, Object.keys(all))
    },
    fieldsOf: (accountId: string, values: Values) =>
      editor.fieldsOf(accountId, typed(values)).map(({ name, label, value, describe, equals }) => ({
        name,
        label,
        value,
        describe,
        equals,
      })),
    check: (target: Ref, values: Values) => editor.check(target, typed(values)),
    batch(...options: Parameters<Editor<Doc, never>['batch']>) {
      const batch = editor.batch(...options)
      return {
        hasUnconfirmed: batch.hasUnconfirmed,
        readBack: batch.readBack,
        ready: (id: string, values: Values, signal: AbortSignal) =>
          batch.ready(id, typed(values), signal),
        requireRead: (id: string, values: Values, signal: AbortSignal) =>
          batch.requireRead(id, typed(values), signal),
        async edit(id: string, values: Values, own: { key: string; withdraw: AbortSignal }) {
          const { fields, warnings } = await batch.edit(id, typed(values), own)
          return { fields, warnings }
        },
      }
    },
  }
}

export type Subjects = Record<ChangeKind, Subject>

export function createSubjects(db: Database, platform: AdPlatform): Subjects {
  return {
    screens: createSubject({
      editor: platform.screens,
      shape: storedScreenEdit,
      nameOf: ({ label, venueId }, accountId) =>
        `${label}, ${venueName(db, { accountId, id: venueId })}`,
    }),
    playlists: createSubject({
      editor: platform.playlists,
      shape: storedPlaylistEdit,
      nameOf: ({ name }) => name,
    }),
    campaigns: createSubject({
      editor: platform.campaigns,
      shape: storedCampaignEdit,
      nameOf: ({ name }) => name,
      fit: (doc, edit, { ends }) =>
        fitToCampaign(doc, edit, typeof ends === 'string' ? ends : undefined),
    }),
  }
}
