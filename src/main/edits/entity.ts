import type { Topic } from '../../shared/contract/topics.ts'
import type { Lane } from '../net/lanes.ts'
import type { Stored } from '../store/stored.ts'
import type { Mirror } from '../sync/mirror.ts'
import type { Fields, Shown } from './fields.ts'

export interface ReadOptions {
  lane?: Lane | undefined
  signal?: AbortSignal | undefined
  /** Looks in the list, although the row has a route of its own. */
  fromList?: boolean
}

/** A row to look for. `asked` may say where to look, as a screen's new venue does. */
export interface Sought<Change> {
  id: string
  asked?: Change
}

/** What the service shows now of the rows that were sought. */
export interface Reading<Doc> {
  rows: Map<string, Shown<Doc>>
  /** Whether a row that is missing from `rows` is known not to exist. */
  isWhole: boolean
  /** False where a fuller reply exists, as a campaign's detail is fuller than its list. */
  isFullest: boolean
}

/** What a service says about one kind of row, so that writes to it can be checked. */
export interface Entity<Doc extends { id: string }, Change> {
  service: string
  /** The operator's word for one row. */
  noun: string
  topic: Topic
  mirror: Mirror<Doc>
  fields: Fields<Doc, Change>
  /** Reads back a stored change. */
  shape: Stored<Change>
  /** A new row to store, if enough of it is shown. */
  complete: (shown: Shown<Doc>) => Doc | undefined
  /** Asks the service, by whichever way takes the fewest requests. It stores nothing. */
  read: (accountId: string, sought: Sought<Change>[], options: ReadOptions) => Promise<Reading<Doc>>
}

/** A successful reply to a write. */
export interface Reply<Doc> {
  /** Undefined where the reply says nothing of the row. */
  shown: Shown<Doc> | undefined
  /** The service has only accepted the write, and may carry it out later. */
  isPending?: boolean
  /** It may be the replay of an earlier reply, and so say nothing of the row as it is now. */
  mayBeReplay?: boolean
  /** What the operator should know if a field ends unconfirmed. */
  caveat?: string | undefined
}
