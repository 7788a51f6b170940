import {
  askedIn,
  describeContradictions,
  describeUnconfirmed,
  type Fields,
  requireAgreement,
} from '../../../edits/fields.ts'

interface Endpoint {
  url: string
  events: string[]
}

const fields: Fields<Endpoint, Endpoint> = {
  url: { label: 'address', of: (row) => row.url, describe: String },
  events: {
    label: 'events',
    of: (row) => row.events,
    matches: (asked, shown) => new Set(asked).isSubsetOf(new Set(shown)),
    describe: (events) => events.join(', ') || 'none',
  },
}

/** VERSE has no route that lists endpoints, so its reply is all there is. Returns warnings. */
export function checkEndpoint(
  asked: Endpoint,
  shown: { url: string | null; events: string[] | null },
) {
  const row = { url: shown.url ?? undefined, events: shown.events ?? undefined }
  const { contradicted = [], unconfirmed = [] } = Object.groupBy(
    askedIn(fields, '', asked),
    (field) => field.judge(row),
  )
  requireAgreement(describeContradictions('VERSE', contradicted, row))
  return unconfirmed.map((field) => describeUnconfirmed('VERSE', field))
}
