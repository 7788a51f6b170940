import type { ImportedEdit } from '../../../shared/contract/screen-import.ts'

/** The edits and the conflicts together, with one entry for each screen. */
export function withConflicts(edits: ImportedEdit[], conflicts: ImportedEdit[]): ImportedEdit[] {
  const byScreen = new Map<string, ImportedEdit>()
  for (const edit of [...edits, ...conflicts]) {
    const key = `${edit.accountId} ${edit.id}`
    const earlier = byScreen.get(key)
    byScreen.set(key, {
      ...edit,
      change: { ...earlier?.change, ...edit.change },
      onlyIf: { ...earlier?.onlyIf, ...edit.onlyIf },
      differences: [...(earlier?.differences ?? []), ...edit.differences],
    })
  }
  return [...byScreen.values()]
}
