import type { Answer, HumanCheck } from '../../../shared/contract/human-checks.ts'
import { csvFile, type CsvColumns } from '../../files/csv.ts'
import type { CheckStore } from './store.ts'

/** SQLite's way to say no limit. */
const EVERY_ROW = -1

const COLUMNS: CsvColumns<{ check: HumanCheck; answer: Answer }> = {
  Check: ({ check }) => check.id,
  Question: ({ check }) => check.question,
  Content: ({ check }) => check.contentUrl,
  Response: ({ answer }) => answer.id,
  Answer: ({ answer }) => answer.text,
  Seconds: ({ answer }) => answer.seconds,
  'Answered at': ({ answer }) => answer.at,
}

export function answersFile(
  store: CheckStore,
  { id, accountId }: { id?: string; accountId?: string },
) {
  const checks = id ? [store.get(id)] : store.page({ accountId, offset: 0, limit: EVERY_ROW }).rows
  return csvFile(id ? `answers-${id.slice(0, 8)}` : 'answers', COLUMNS, function* () {
    for (const check of checks) yield store.answers(check.id).map((answer) => ({ check, answer }))
  })
}
