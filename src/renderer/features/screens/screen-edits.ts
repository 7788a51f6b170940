import { type ScreenChange, screenChange } from '../../../shared/contract/screens.ts'
import { fieldProblems } from '../../../shared/contract/validate.ts'

/** The fields that the operator has touched, as typed. `adRatio` is in per cent. */
export interface ScreenEdits {
  label?: string
  venueId?: string
  adRatio?: string
  playlistId?: string | null
}

export function toPercent(ratio: number | undefined): string {
  return ratio === undefined ? '' : String(Math.round(ratio * 10_000) / 100)
}

/** `35`, `35%` and `12.5` as ratios; NaN for anything else. */
function toRatio(percent: string): number {
  const digits = /^\s*(-?\d+(?:\.\d{0,2})?)\s*%?\s*$/.exec(percent)?.[1]
  return Math.round(Number(digits) * 100) / 10_000
}

/** Only what was touched and differs, so that a save never undoes someone else's change. */
export function readEdits(
  screen: ScreenChange,
  edits: ScreenEdits,
): { change: ScreenChange; problems: Record<string, string> } {
  const typed: ScreenChange = {
    label: edits.label?.trim(),
    venueId: edits.venueId?.trim(),
    adRatio:
      edits.adRatio === undefined ||
      (screen.adRatio !== undefined && edits.adRatio === toPercent(screen.adRatio))
        ? undefined
        : toRatio(edits.adRatio),
    playlistId: edits.playlistId,
  }
  const changed = screenChange
    .keyof()
    .options.filter((field) => typed[field] !== undefined && typed[field] !== screen[field])
  const change: ScreenChange = Object.fromEntries(changed.map((field) => [field, typed[field]]))
  const { error } = screenChange.safeParse(change)
  const problems = error ? fieldProblems(error) : {}
  if (Number.isNaN(change.adRatio)) problems.adRatio = 'Enter a percentage, like 30 or 12.5.'
  return { change, problems }
}
