import { z } from 'zod'
import type { AlertKind } from '../../shared/alert-kinds.ts'
import { type AlertLevel, alertLevel } from '../../shared/contract/alerts.ts'
import type { Announcer } from '../announcer.ts'
import type { Database } from '../store/database.ts'
import { stored } from '../store/stored.ts'

const preferences = z.object({
  /** By kind of alert. */
  levels: z.record(z.string(), alertLevel).default({}),
  quietHours: z
    .object({ from: z.string(), to: z.string(), timeZone: z.string() })
    .nullable()
    .default(null),
  pausedUntil: z.number().nullable().default(null),
  webhook: z
    .object({
      sealedUrl: z.string(),
      host: z.string(),
      sentAt: z.number().nullable(),
      error: z.string().nullable(),
    })
    .nullable()
    .default(null),
})
export type Preferences = z.output<typeof preferences>

const storedPreferences = stored('set of alert settings', preferences)

export function levelOf({ levels }: Pick<Preferences, 'levels'>, kind: AlertKind): AlertLevel {
  return levels[kind] ?? 'notify'
}

export type Settings = ReturnType<typeof createSettings>

/** In the database, not with the other preferences, because the webhook's address is a secret. */
export function createSettings({ db, changes }: { db: Database; changes: Announcer }) {
  function read(): Preferences {
    const row = db.get<{ doc: string }>('SELECT doc FROM alert_settings')
    return storedPreferences.read(db, row?.doc) ?? preferences.parse({})
  }

  return {
    read,
    change(change: Partial<Preferences>) {
      db.run('REPLACE INTO alert_settings VALUES (1, ?)', JSON.stringify({ ...read(), ...change }))
      changes.announce('alerts')
    },
  }
}
