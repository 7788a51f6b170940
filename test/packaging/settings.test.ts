import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { configFromEnvironment } from '../../scripts/packaging/build-installers.ts'
import { debianVersion } from '../../scripts/packaging/deb-tree.ts'
import { bundledPackages, formatNotices } from '../../scripts/packaging/notices.ts'
import { headlessSwitches, readHeadlessArguments } from '../../src/main/hosts/headless.ts'
import { scratchFolder } from '../support/scratch.ts'

const feedOf = (PLACARD_UPDATE_URL?: string) =>
  configFromEnvironment({ PLACARD_UPDATE_URL }).publish

test('a feed is set only when asked for, and only if nobody on the way can change it', () => {
  expect([feedOf(), feedOf('')]).toEqual([undefined, undefined])
  for (const url of ['https://example.com/placard/', 'http://127.0.0.1:8080/']) {
    expect(feedOf(url)).toEqual({ provider: 'generic', url })
  }
  for (const url of ['http://example.com', 'http://127.0.0.1.example.com', 'file:///a', 'a.com']) {
    expect(() => feedOf(url)).toThrow('must start with https://')
  }
  expect(() => feedOf('https://me:secret@example.com')).toThrow('must hold no password')
})

test('a given runtime is packaged under its own version', () => {
  const folder = scratchFolder()
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const read = () => configFromEnvironment({ ELECTRON_OVERRIDE_DIST_PATH: folder })
  expect(read).toThrow('is not an Electron runtime')
  writeFileSync(join(folder, 'version'), 'v41.1.0\n')
  expect(read()).toEqual({ electronDist: folder, electronVersion: '41.1.0' })
})

test('a pre-release is given a version that Debian puts before the release', () => {
  expect(['0.3.0', '0.3.0-beta.1'].map(debianVersion)).toEqual(['0.3.0', '0.3.0~beta.1'])
})

test('the notices name what the bundles hold, once each, and no build tool', () => {
  const notices = formatNotices(bundledPackages())
  for (const name of ['react', 'viem', 'zod', '@fontsource-variable/inter']) {
    expect(notices.match(new RegExp(`^${name} \\d.*\\)$`, 'gm')), name).toHaveLength(1)
  }
  expect(notices).toContain('SIL OPEN FONT LICENSE')
  expect(notices).not.toMatch(/^(vitest|typescript|playwright-core) \d/m)
  expect(() => formatNotices([{ name: 'left-pad', version: '1.0.0' }])).toThrow('has no licence')
})

test('only the command’s own switches keep the installed program from opening its window', () => {
  const args = ['call', '--', '--entry=sandbox', '']
  expect(readHeadlessArguments([...headlessSwitches('cli'), ...args])).toEqual({
    entry: 'cli',
    args,
  })
  for (const other of [[], ['--sandbox'], ['--entry=cli'], ['--profile', '--entry=cli']]) {
    expect(readHeadlessArguments(other)).toBeUndefined()
  }
})
