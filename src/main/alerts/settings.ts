import type { AlertKind } from '../../shared/alert-kinds.ts'
import type { AlertLevel, QuietHours } from '../../shared/contract/alerts.ts'
import type { Changes } from '../changes.ts'
import type { Database } from '../store/database.ts'

export interface Preferences {
  levels: Partial<Record<AlertKind, AlertLevel>>
  quietHours: QuietHours | null
  pausedUntil: number | null
  webhook: { sealedUrl: string; host: string; sentAt: number | null; error: string | null } | null
}

const DEFAULTS: Preferences = { levels: {}, quietHours: null, pausedUntil: null, webhook: null }

export function levelOf({ levels }: Pick<Preferences, 'levels'>, kind: AlertKind): AlertLevel {
  return levels[kind] ?? 'notify'
}

export type Settings = ReturnType<typeof createSettings>

/** In the database, not with the other preferences, because the webhook's address is a secret. */
export function createSettings({ db, changes }: { db: Database; changes: Changes }) {
  function read(): Preferences {
    const row = db.get<{ doc: string }>('SELECT doc FROM alert_settings')
    return { ...DEFAULTS, ...(row && (JSON.parse(row.doc) as Preferences)) }
  }

  return {
    read,
    change(change: Partial<Preferences>) {
      db.run('REPLACE INTO alert_settings VALUES (1, ?)', JSON.stringify({ ...read(), ...change }))
      changes.announce('alerts')
    },
  }
}
