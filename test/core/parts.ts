import { onTestFinished } from 'vitest'
import { z } from 'zod'
import { createAnnouncer } from '../../src/main/announcer.ts'
import { openLog } from '../../src/main/log/log.ts'
import { createCheckTimes } from '../../src/main/store/check-times.ts'
import { openDatabase } from '../../src/main/store/open.ts'
import { stored } from '../../src/main/store/stored.ts'
import { createManualClock } from '../support/clock.ts'
import { createTestHost } from '../support/core.ts'

/** For a mirror whose rows a test makes up. */
export const anyRow = stored('row', z.looseObject({ id: z.string() }))

export function scratchDir() {
  const { host, discard } = createTestHost()
  onTestFinished(discard)
  return host.profileDir
}

/** A real database holding the accounts `a` and `b`, and a manual clock, for one test. */
export function scratchParts() {
  const dir = scratchDir()
  const clock = createManualClock()
  const db = openDatabase(dir, clock.now())
  const log = openLog(dir)
  onTestFinished(() => {
    db.close()
    log.close()
  })
  for (const id of ['a', 'b']) {
    db.run(
      `INSERT INTO accounts (id, service, label, base_url, fingerprint, surfaces, read_only, staging, keyed_at)
       VALUES (?, 'verse', '', '', '', '[]', 0, 0, 0)`,
      id,
    )
  }
  const checkTimes = createCheckTimes({ db, clock, log })
  return { dir, host: { profileDir: dir }, db, clock, log, checkTimes, changes: createAnnouncer() }
}
