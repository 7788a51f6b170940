import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import Conf from 'conf'
import { describe, expect, onTestFinished, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { restoreBackup } from '../../src/main/backup/restore.ts'
import { openCore } from '../../src/main/core.ts'
import { settingsIn, settingsOptions } from '../../src/main/hosts/settings.ts'
import { damagedDatabases } from '../../src/main/store/open.ts'
import { createClient } from '../../src/shared/contract/client.ts'
import { coreMethods } from '../../src/shared/contract/methods.ts'
import { createManualClock } from '../support/clock.ts'
import { createTestHost } from '../support/core.ts'

const STORED = join(import.meta.dirname, 'stored')
const releases = readdirSync(STORED)

test('this release has a stored profile: `npm run store-format` makes it', () => {
  expect(releases).toContain(manifest.version)
})

describe.each(releases)('what release %s wrote', (release) => {
  const stored = (name: string) => join(STORED, release, name)
  const expected = JSON.parse(readFileSync(stored('expected.json'), 'utf8'))
  const { passphrase, at } = expected

  const ways = {
    async profile(profileDir: string) {
      const database = gunzipSync(readFileSync(stored('placard.db.gz')))
      writeFileSync(join(profileDir, 'placard.db'), database)
      for (const name of ['vault.json', 'config.json']) {
        copyFileSync(stored(name), join(profileDir, name))
      }
    },
    backup: (profileDir: string) =>
      restoreBackup({ file: stored('profile.placard-backup'), passphrase, profileDir, now: at }),
  }

  test.each(['profile', 'backup'] as const)('its %s opens whole', async (way) => {
    const { host, discard } = createTestHost()
    await ways[way](host.profileDir)
    // The stand-ins that it names are long gone, so nothing leaves this test.
    const tokens: unknown[] = []
    host.fetch = async (_, init) => {
      tokens.push(new Headers(init.headers).get('authorization'))
      return Response.json({}, { status: 400 })
    }
    host.settings = settingsIn(new Conf(settingsOptions(host.profileDir)))
    const clock = createManualClock(at)
    const core = await openCore(host, clock)
    onTestFinished(() => core.close().finally(discard))
    const call = createClient(core)
    await call('vault.unlock', { passphrase })

    expect(damagedDatabases(host.profileDir)).toEqual([])
    expect((await call('accounts.list', {})).rows).toMatchObject(expected.accounts)
    for (const { method, input, result } of expected.answers) {
      expect({ method, ...(await core.call(method, input)) }).toMatchObject({ method, result })
    }
    for (const [method, { kind, input }] of Object.entries(coreMethods)) {
      if (kind !== 'query' || !input.safeParse({}).success) continue
      const reply = await core.call(method, {})
      expect({ method, ...reply }).toMatchObject({ method, result: expect.anything() })
    }
    await clock.advance(5000)
    await expect.poll(() => tokens).toContain(`Bearer ${expected.token}`)
  })
})
