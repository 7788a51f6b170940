import { PlacardError } from '../../shared/errors.ts'
import type { Database } from './database.ts'

export interface ServiceTables {
  id: string
  /** SQL for the tables that only this service uses. Append only; never edit a released one. */
  migrations?: readonly string[]
}

const FORMATS = `CREATE TABLE IF NOT EXISTS service_formats (
  service TEXT PRIMARY KEY,
  format INTEGER NOT NULL
) STRICT`

/** How many of its own migrations each service has had. */
function storedFormats(db: Database): Map<string, number> {
  if (!db.get(`SELECT 1 FROM sqlite_schema WHERE name = 'service_formats'`)) return new Map()
  const rows = db.all<{ service: string; format: number }>('SELECT * FROM service_formats')
  return new Map(rows.map(({ service, format }) => [service, format]))
}

/** Brings each service's own tables up to date, all or nothing. Throws `newer_format`. */
export function migrateServices(db: Database, services: readonly ServiceTables[]) {
  const formats = storedFormats(db)
  const known = new Map(services.map(({ id, migrations = [] }) => [id, migrations]))
  const connected = db.all<{ id: string }>('SELECT DISTINCT service id FROM accounts')
  const newer =
    connected.find(({ id }) => !known.has(id))?.id ??
    [...formats].find(([id, format]) => format > (known.get(id)?.length ?? Infinity))?.[0]
  if (newer !== undefined) {
    const message = `This profile was written by a newer Placard: this one cannot read its data for “${newer}”. Update Placard.`
    throw new PlacardError('newer_format', message)
  }
  const behind = [...known].filter(([id, { length }]) => (formats.get(id) ?? 0) < length)
  if (behind.length === 0) return
  db.durably(() => {
    db.exec(FORMATS)
    for (const [id, migrations] of behind) {
      for (const sql of migrations.slice(formats.get(id) ?? 0)) db.exec(sql)
      db.run('REPLACE INTO service_formats VALUES (?, ?)', id, migrations.length)
    }
  })
}
