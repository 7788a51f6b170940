import { z } from 'zod'
import type { IngressSettings } from '../../shared/contract/ingress.ts'
import type { Database } from '../store/database.ts'
import { stored } from '../store/stored.ts'

const settings = z.object({
  enabled: z.boolean().default(false),
  host: z.string().default('127.0.0.1'),
  port: z.number().default(7523),
  publicUrl: z.string().nullable().default(null),
})
const storedSettings = stored('set of webhook settings', settings)

// Kept in the database, because the sandbox's profile shares the real one's preferences.

export function readIngressSettings(db: Database): IngressSettings {
  const doc = db.get<{ doc: string }>('SELECT doc FROM ingress_settings')?.doc
  return storedSettings.read(db, doc) ?? settings.parse({})
}

export function changeIngressSettings(db: Database, change: Partial<IngressSettings>): void {
  const publicUrl = change.publicUrl && new URL(change.publicUrl).href.replace(/\/+$/, '')
  db.durably(() =>
    db.run(
      `INSERT INTO ingress_settings VALUES (1, json_patch('{}', ?1))
       ON CONFLICT DO UPDATE SET doc = json_patch(doc, ?1)`,
      JSON.stringify({ ...change, publicUrl }),
    ),
  )
}

/** Where the listener can be reached. Ask each time, because the operator can change both. */
export interface ListenerAddresses {
  /** On this computer, while it is listening. */
  url: () => string | null
  publicAddress: (path: string) => string | null
}

/** The address to give a sender for one of the listener's paths, if the operator has set one. */
export function publicAddress(db: Database, path: string): string | null {
  const { publicUrl } = readIngressSettings(db)
  return publicUrl && publicUrl + path
}
