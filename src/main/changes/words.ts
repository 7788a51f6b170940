import type { Difference } from '../../shared/contract/bulk.ts'
import type { Database } from '../store/database.ts'
import { playlistName, venueName } from '../venues/names.ts'
import type { Target, Values } from './plan.ts'
import type { Subjects } from './subjects.ts'

export const VENUE_DEFAULT = 'Venue default'
export const NOT_REPORTED = 'Not reported'

const NAMING_CREATIVES = new Set(['items', 'creativeIds', 'creativeWeights'])

export const listOf = (words: string[]) => new Intl.ListFormat('en-GB').format(words)

const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1)

export type Words = ReturnType<typeof createWords>

type Place = Pick<Target, 'kind' | 'accountId'>

/** Says a row's values as the operator would, with names in place of ids. */
export function createWords(db: Database, subjects: Subjects) {
  const withCreativeNames = (accountId: string, text: string) =>
    db
      .all<{ id: string; name: string }>(
        `SELECT id, doc ->> 'name' name FROM creatives
         WHERE account_id = ? AND instr(?, id) AND name NOT NULL ORDER BY length(id) DESC`,
        accountId,
        text,
      )
      .reduce((all, { id, name }) => all.replaceAll(id, () => name), text)

  function fieldsOf({ kind, accountId }: Place, values: Values) {
    return subjects[kind].fieldsOf(accountId, values).map(({ name, label, value, describe }) => {
      function text() {
        if (NAMING_CREATIVES.has(name)) return withCreativeNames(accountId, describe())
        if (value === null) return VENUE_DEFAULT
        if (typeof value !== 'string') return describe()
        if (name === 'venueId') return venueName(db, { accountId, id: value })
        if (name === 'playlistId') return playlistName(db, { accountId, id: value }) ?? value
        return name === 'status' ? capitalised(value) : value
      }
      return { name, label, text: text() }
    })
  }

  return {
    fieldsOf,
    /** Like `Ad ratio: 20%; Playlist: Lunch`. */
    describe: (place: Place, values: Values) =>
      fieldsOf(place, values)
        .map(({ label, text }) => `${capitalised(label)}: ${text}`)
        .join('; '),
    /** Each field that `after` sets. */
    differences(place: Place, before: Values, after: Values): Difference[] {
      const earlier = fieldsOf(place, before)
      return fieldsOf(place, after).map(({ name, label, text }) => ({
        field: capitalised(label),
        from: earlier.find((each) => each.name === name)?.text ?? NOT_REPORTED,
        to: text,
      }))
    },
    /** Names the fields of `values` that someone else has changed, with what they are now. */
    changedSince(target: Target, values: Values) {
      const now = fieldsOf(target, subjects[target.kind].current(target, values))
      const fields = fieldsOf(target, values).map(({ name, label }) => {
        const text = now.find((each) => each.name === name)?.text
        return text === undefined ? label : `${label} (now ${text})`
      })
      return `Someone has changed its ${listOf(fields)} since, so Placard leaves that as it is.`
    },
  }
}
