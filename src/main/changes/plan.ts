import type {
  ChangeKind,
  ChangeOrigin,
  ChangeStages,
  ChangeTiming,
} from '../../shared/contract/bulk.ts'
import type { Ref } from '../../shared/contract/common.ts'
import type { ScreenChange } from '../../shared/contract/screens.ts'
import type { CampaignEdit, PlaylistEdit } from '../edits/docs.ts'

/** The fields that can be set on each kind of thing. */
export interface ValuesOf {
  screens: ScreenChange
  playlists: PlaylistEdit
  /** `ends` moves the last day, and keeps whatever the first day is when the row is sent. */
  campaigns: CampaignEdit & { ends?: string | undefined }
}

/** The fields of any kind, by name. */
export type Values = Record<string, unknown>

export interface Target extends Ref {
  kind: ChangeKind
}

interface RowOf<Kind, Fields> extends Ref {
  kind: Kind
  after: Fields
  /** Values that the service must still hold when the row is sent, or it is skipped and named. */
  onlyIf?: Fields | undefined
  /** Why it will not be sent, if it will not. */
  skip?: string | undefined
  /** In place of a list of its fields and values. */
  description?: string | undefined
}

export type ChangeRow = { [Kind in ChangeKind]: RowOf<Kind, ValuesOf[Kind]> }[ChangeKind]
export type AnyRow = RowOf<ChangeKind, Values>

/** All that makes a change. It names each target once. */
export interface ChangePlan<Row = ChangeRow> {
  title: string
  origin: ChangeOrigin
  rows: Row[]
  timing?: ChangeTiming | undefined
  stages?: ChangeStages | undefined
  /** It goes ahead of all other traffic. */
  urgent?: boolean
  /** Dated changes, and the unsent rows of others, do not reach its targets until it is put back. */
  holds?: boolean
  /** The rows that have not been sent by this time are cancelled. */
  expiresAt?: number
  /** Runs in the transaction that stores the change. */
  alongside?: (jobId: string) => void
}

/** A row as it will be stored. */
export interface PlannedRow extends AnyRow {
  name: string
  /** Null for at once. */
  startAt: number | null
  revertAt: number | null
  stage: 1 | 2 | null
}

/**
 * The playlist that a screen returns to, given the one that a change replaced and when that change
 * began. A schedule may have moved on since.
 */
export type PlaylistDue = (
  screenId: string,
  replaced: { playlistId: string | null | undefined; at: number },
) => string | null | undefined

export const refKey = ({ accountId, id }: Ref) => `${accountId} ${id}`

export function distinct<Each extends Ref>(refs: Each[]): Each[] {
  return [...new Map(refs.map((ref) => [refKey(ref), ref])).values()]
}

export function without<Each extends Ref>(refs: Each[], leftOut: Ref[]): Each[] {
  const keys = new Set(leftOut.map(refKey))
  return refs.filter((ref) => !keys.has(refKey(ref)))
}

/** Only these fields, and of them only those that have a value. */
export function pick(values: Values, names: string[]): Values {
  return Object.fromEntries(
    names.filter((name) => values[name] !== undefined).map((name) => [name, values[name]]),
  )
}
