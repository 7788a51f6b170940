import type { ChangeKind } from '../../shared/contract/bulk.ts'
import { explained, hasCode } from '../../shared/errors.ts'
import type { EditRecorder } from '../edits/edit.ts'
import type { ChangeParts } from './context.ts'
import type { Values } from './plan.ts'

const UNANSWERED = 'VERSE’s answer has not arrived, so it may or may not have taken effect.'

/** An edit matters more than its history, and a pause must go out with the disk full. */
function ifDiskAllows<Result>(write: () => Result): Result | undefined {
  try {
    return write()
  } catch (error) {
    if (!hasCode(error, 'disk_error')) throw error
    return undefined
  }
}

/**
 * Stores each edit from a form or a script as a change, so that it can be undone. The row is stored
 * as unconfirmed before the edit is sent, and so outlasts a crash.
 */
export function recordSingleEdits(parts: ChangeParts, kind: ChangeKind): EditRecorder<Values> {
  const { db, changes, closing, words, records, rows } = parts
  const subject = parts.subjects[kind]
  const changeOfBatch = new WeakMap<object, string>()

  const record: EditRecorder<Values> = ({ target: ref, after, batch }) => {
    const target = { kind, ...ref }
    const name = subject.nameOf(ref) ?? ref.id
    const description = words.describe(target, after)
    const before = subject.current(ref, after)
    let key = ''

    function addRow(id: string) {
      const times = { startAt: null, revertAt: null, stage: null }
      key = rows.insert(id, { ...target, after, name, description, ...times })
      const row = rows.find(id, target)
      if (!row) return
      rows.begin(row, after, before)
      rows.update(row, `state = 'done', outcome = 'unconfirmed', message = ?`, UNANSWERED)
    }

    let jobId = batch && changeOfBatch.get(batch)
    if (jobId && records.find(jobId)) db.transaction(addRow.bind(null, jobId))
    else {
      const title = batch ? description : `${name} · ${description}`
      jobId = records.insert({ kind, title, origin: 'edit' }, addRow)
      if (batch) changeOfBatch.set(batch, jobId)
    }
    const row = rows.find(jobId, target)
    if (!row) return undefined

    const end = (state: string, outcome: string, message: string | null) =>
      ifDiskAllows(() =>
        rows.update(row, 'state = ?, outcome = ?, message = ?', state, outcome, message),
      )

    const forget = () =>
      ifDiskAllows(() => {
        db.run('DELETE FROM job_steps WHERE seq = ?', row.seq)
        db.run(
          'DELETE FROM jobs WHERE id = ?1 AND NOT EXISTS (SELECT 1 FROM job_steps WHERE job_id = ?1)',
          row.jobId,
        )
        changes.announce('bulk')
      })

    return {
      key,
      answered: (outcome, warnings) =>
        void end('done', outcome, outcome === 'confirmed' ? null : warnings.join(' ')),
      failed(error) {
        if (closing.aborted || hasCode(error, 'outcome_unknown')) return
        // A contradicted edit may have set some of its fields. Any other failure changed nothing.
        if (hasCode(error, 'contradicted')) end('failed', 'contradicted', explained(error).message)
        else forget()
      },
    }
  }

  return (edit) => ifDiskAllows(() => record(edit))
}
