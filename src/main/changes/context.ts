import type { AdPlatform } from '../edits/ad-platform.ts'
import type { Parts } from '../parts.ts'
import type { Outcomes } from './outcomes.ts'
import type { Records } from './records.ts'
import type { Rows } from './rows.ts'
import type { Subjects } from './subjects.ts'
import type { Words } from './words.ts'

/** What the files of this folder are built from. */
export interface ChangeParts extends Parts {
  platform: AdPlatform
  subjects: Subjects
  words: Words
  records: Records
  rows: Rows
  outcomes: Outcomes
}
