import { z } from 'zod'
import { quoted } from '../../../edits/fields.ts'
import { createObserver } from '../../../edits/observer.ts'
import { stored } from '../../../store/stored.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import { findRows } from '../find-rows.ts'
import type { VerseParts } from '../surface.ts'
import { type CreativeDoc, wireCreative } from './wire.ts'

/** A duration is not compared, since VERSE may measure the file's own. */
const reservation = z.object({ name: z.string(), orientation: z.string() }).partial()

/** A creative cannot be edited, but reserving and deleting one are checked like any write. */
export function createCreativeObserver(parts: VerseParts, mirror: Mirror<CreativeDoc>) {
  return createObserver<CreativeDoc, z.infer<typeof reservation>>(parts, {
    service: 'VERSE',
    noun: 'creative',
    topic: 'creatives',
    mirror,
    fields: {
      // One that is listed without a name goes by its id.
      name: {
        label: 'name',
        of: ({ id, name }) => (name === id ? undefined : name),
        describe: quoted,
      },
      orientation: {
        label: 'orientation',
        of: (row) => row.orientation ?? undefined,
        describe: String,
      },
    },
    shape: stored('reservation of a creative', reservation),
    complete: ({ id, status, name = id, orientation = null, durationMs = null }) =>
      status === undefined ? undefined : { id, status, name, orientation, durationMs },
    read: (accountId, sought, { lane = 'click', signal }) =>
      findRows<CreativeDoc>(
        parts.verse.pages(accountId, { path: '/creatives', lane, signal }, wireCreative),
        sought,
      ),
  })
}
