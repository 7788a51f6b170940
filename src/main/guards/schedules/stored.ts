import { z } from 'zod'
import { stored } from '../../store/stored.ts'
import { playedBefore } from '../log.ts'
import { guardFields } from '../store.ts'

/** A switch that VERSE has not yet made on every screen. */
const openSwitch = z.object({
  jobId: z.string(),
  venueIds: z.array(z.string()),
  boundary: z.string(),
  playlistId: z.string().nullable(),
  /** Such as `“Lunch” for the 12:00 slot (Asia/Tokyo)`. */
  description: z.string(),
  before: playedBefore,
  /** The end of the slot, by VERSE's clock. The other times are this computer's. */
  until: z.number(),
  startedAt: z.number(),
  expiresAt: z.number(),
  /** What the last try left undone, how many tries have failed, and when the next is due. */
  failure: z
    .object({ message: z.string(), count: z.number(), retryAt: z.number().nullable() })
    .nullable(),
})
export type OpenSwitch = z.output<typeof openSwitch>

const scheduleFields = guardFields.extend({
  venueIds: z.array(z.string()),
  screenIds: z.array(z.string()),
  slots: z.array(
    z.object({ days: z.array(z.number()), from: z.string(), playlistId: z.string().nullable() }),
  ),
  /** By venue, the boundary last acted on. No other switch starts there until the next. */
  applied: z.record(z.string(), z.string()),
  /**
   * By venue, the screens that have been given that slot. Any other gets it at the next check.
   * Release 0.2.0 did not store this.
   */
  joined: z.record(z.string(), z.array(z.string())).optional(),
  open: z.array(openSwitch).default([]),
})
export const storedSchedule = stored('schedule', scheduleFields)
export type Schedule = z.output<typeof scheduleFields> & { accountId: string }
