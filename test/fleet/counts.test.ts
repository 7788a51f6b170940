import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { screenQueries } from '../../src/main/services/verse/screens/queries.ts'
import { venueHandlers } from '../../src/main/venues/venues.ts'
import { createMirror } from '../../src/main/sync/mirror.ts'
import { anyRow, scratchParts } from '../core/parts.ts'

const byText = (a, b) => a.localeCompare(b)
const account = fc.constantFrom('a', 'b')
const venue = fc.constantFrom('v1', 'v2', 'v3')
const screenId = fc.constantFrom('s1', 's2', 's3', 's4', 's5')
const step = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      accountId: account,
      put: fc.record({
        id: screenId,
        venueId: venue,
        label: fc.constant('Till'),
        lastSeenAt: fc.constant(null),
        sensePaired: fc.constant(false),
        status: fc.constantFrom('online', 'offline', 'paired_idle'),
        platform: fc.constantFrom('webos', 'tizen', null),
      }),
    }),
  },
  { weight: 1, arbitrary: fc.record({ accountId: account, remove: screenId }) },
  {
    weight: 1,
    arbitrary: fc.record({ accountId: account, id: venue, name: fc.constantFrom('arcade', 'zoo') }),
  },
)

test('the fleet’s counts and order follow any run of changes', async () => {
  const parts = scratchParts()
  const options = { table: 'screens', topic: 'screens', noun: 'screen', searchText: ({ id }) => id }
  const mirror = createMirror(parts, { ...options, shape: anyRow })
  const queries = screenQueries(parts.db)
  const rename = venueHandlers({ ...parts, accounts: { get() {} } }, () => {})['venues.rename']
  const page = { offset: 0, limit: 100, descending: false }

  function expectCountsOfRows() {
    const { rows } = queries['screens.list']({ ...page, sort: 'label' })
    const having = (status, among = rows) => among.filter((row) => row.status === status).length
    const venues = Map.groupBy(rows, (row) => `${row.venueName} ${row.accountId} ${row.venueId}`)
    const inOrder = [...venues.keys()].toSorted(byText).map((key) => venues.get(key))

    expect(queries['screens.summary']({})).toEqual({
      screens: rows.length,
      online: having('online'),
      offline: having('offline'),
      venues: venues.size,
    })
    expect(queries['venues.list']({ ...page, sort: 'name' }).rows).toEqual(
      inOrder.map((at) => ({
        accountId: at[0].accountId,
        id: at[0].venueId,
        name: at[0].venueName,
        screens: at.length,
        online: having('online', at),
        offline: having('offline', at),
      })),
    )
    expect(queries['screens.list']({ ...page, sort: 'venue' }).rows).toEqual(inOrder.flat())
    expect(
      queries['screens.list']({ ...page, sort: 'venue', platform: 'webos', limit: 1 }).total,
    ).toBe(rows.filter(({ platform }) => platform === 'webos').length)
    expect(queries['screens.facets']({}).platforms).toEqual(
      [...new Set(rows.flatMap(({ platform }) => platform ?? []))].toSorted(byText),
    )
  }

  await fc.assert(
    fc.property(fc.array(step, { minLength: 1 }), (steps) => {
      for (const { accountId, put, remove, ...naming } of steps) {
        if (put) mirror.put(accountId, put)
        else if (remove) mirror.remove({ accountId, id: remove })
        else void rename({ accountId, ...naming })
      }
      expectCountsOfRows()
    }),
    { seed: 3, numRuns: 80 },
  )
  parts.db.run(`DELETE FROM accounts WHERE id = 'a'`)
  expectCountsOfRows()
})
