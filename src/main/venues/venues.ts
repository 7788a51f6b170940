import { z } from 'zod'
import type { Ref } from '../../shared/contract/common.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { screenMethods, VenueDetails } from '../../shared/contract/screens.ts'
import { invalidField } from '../../shared/errors.ts'
import type { Parts } from '../parts.ts'
import type { Database } from '../store/database.ts'
import { fold } from '../store/search.ts'
import { stored } from '../store/stored.ts'

const opening = z.object({ day: z.int(), opens: z.string(), closes: z.string() })
const storedHours = stored('venue’s opening hours', z.array(opening).nullable())
const storedTags = stored('venue’s tags', z.array(z.string()))

/** What the operator has said of a venue. One that was never described is named by its id. */
export function venueDetails(db: Database, { accountId, id }: Ref): VenueDetails {
  const row = db.get<{
    name: string
    time_zone: string | null
    hours: string | null
    tags: string
  }>(
    'SELECT name, time_zone, hours, tags FROM venues WHERE account_id = ? AND id = ?',
    accountId,
    id,
  )
  return {
    name: row?.name ?? id,
    timeZone: row?.time_zone ?? null,
    hours: storedHours.read(db, row?.hours) ?? null,
    tags: storedTags.read(db, row?.tags) ?? [],
  }
}

export type VenueHandlers = Pick<
  Handlers<typeof screenMethods>,
  'venues.get' | 'venues.update' | 'venues.rename'
>

export function venueHandlers(
  { db, accounts, changes }: Parts,
  onUpdate: (accountId: string) => void,
): VenueHandlers {
  function update({ accountId, id, ...change }: Ref & Partial<VenueDetails>) {
    accounts.get(accountId, 'verse')
    const known = venueDetails(db, { accountId, id })
    const { name = known.name, timeZone = known.timeZone, hours = known.hours } = change
    if (hours && !timeZone)
      throw invalidField('timeZone', 'Choose the time zone that the opening hours are in.')
    const tags = new Map((change.tags ?? known.tags).map((tag) => [fold(tag), tag]))
    db.run(
      `REPLACE INTO venues (account_id, id, name, search, time_zone, hours, tags)
       VALUES (?, ?, ?, ?, ?, ?, ?)`,
      accountId,
      id,
      name,
      fold(name),
      timeZone,
      hours && JSON.stringify(hours),
      JSON.stringify([...tags.values()]),
    )
    onUpdate(accountId)
    changes.announce('screens')
  }

  return {
    'venues.get': (ref) => ({ ...ref, ...venueDetails(db, ref) }),
    'venues.update': update,
    'venues.rename': update,
  }
}
