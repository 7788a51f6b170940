import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../support/console.ts'
import { launchBuiltApp } from './electron-stand-in/launch.ts'

test('the desktop app says why it cannot start, and exits', async () => {
  const profile = scratchFolder()
  onTestFinished(() => rmSync(profile, { recursive: true }))
  const database = new DatabaseSync(join(profile, 'placard.db'))
  database.exec('PRAGMA user_version = 9999')
  database.close()

  const { seen, exited } = launchBuiltApp(['--profile', profile])
  expect(await exited).toBe(1)
  expect(seen.errorBoxes).toEqual([expect.stringContaining('written by a newer Placard')])
  expect(seen.windows).toEqual([])
})
