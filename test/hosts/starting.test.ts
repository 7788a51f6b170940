import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { type ConsoleOptions, launch, scratchFolder, startConsole } from '../support/console.ts'

const scratch = scratchFolder()
afterAll(() => rmSync(scratch, { recursive: true }))

async function start(name: string, options: ConsoleOptions = {}) {
  const app = await startConsole({ profile: join(scratch, name), ...options })
  onTestFinished(async () => void (await app.stop()))
  return app
}

const serve = (name: string, ...flags: string[]) =>
  launch(['serve', '--profile', join(scratch, name), ...flags]).ended

describe('one process owns a profile', () => {
  test('of three starts at once, two hand over to the third', async () => {
    const name = `a long path with spaces ${'é'.repeat(60)}`
    const apps = await Promise.all([start(name), start(name), start(name)])
    expect(new Set(apps.map(({ url, token }) => url + token)).size).toBe(1)
    expect(await apps[0].call('app.info', {})).toMatchObject({ profileDir: join(scratch, name) })

    const later = await serve(name)
    expect(later.code).toBe(0)
    expect(later.stdout).toContain('already running')
    expect(later.stdout).toContain(`${apps[0].url}/?token=${apps[0].token}`)
  })

  test('a crash leaves no lock, and the next start has a new token', async () => {
    const first = await start('crash')
    await first.call('settings.set', { theme: 'dark' })
    await first.kill()
    const second = await start('crash')
    expect(second.token).not.toBe(first.token)
    expect(await second.call('settings.get', {})).toEqual({ theme: 'dark' })
    expect((await second.stop()).code).toBe(0)
  })
})

describe('a failed start says why', () => {
  const failure = (text) => ({ code: 1, stdout: '', stderr: expect.stringContaining(text) })

  test('the port is taken, or is no port', async () => {
    const { port } = new URL((await start('holder')).url)
    expect(await serve('port', '--port', port)).toEqual(failure(`Port ${port} is in use`))
    expect(await serve('port', '--port', '70000')).toEqual(failure('from 0 to 65535'))
  })

  test('the profile is a file', async () => {
    writeFileSync(join(scratch, 'file'), '')
    expect(await serve('file')).toEqual(failure('a file is in its way'))
  })

  test('the profile is from a newer Placard', async () => {
    mkdirSync(join(scratch, 'newer'))
    const database = new DatabaseSync(join(scratch, 'newer', 'placard.db'))
    database.exec('PRAGMA user_version = 9999')
    database.close()
    expect(await serve('newer')).toEqual(failure('written by a newer Placard'))
  })
})

test('unreadable preferences do not stop a start', async () => {
  mkdirSync(join(scratch, 'preferences'))
  writeFileSync(join(scratch, 'preferences', 'config.json'), '{"theme": "da')
  const app = await start('preferences')
  expect(await app.call('settings.get', {})).toEqual({ theme: 'auto' })
})

const oldNode = process.env
  .PATH!.split(delimiter)
  .map((folder) => join(folder, 'node'))
  .filter((node) => existsSync(node))
  .find((node) => /^v2[0-3]\./.test(execFileSync(node, ['--version'], { encoding: 'utf8' })))

describe('under an older Node', () => {
  const absent = 'there is no Node 20 to 23 on PATH'

  test('it runs, and signals and exit codes pass through', async ({ skip }) => {
    skip(!oldNode, absent)
    const app = await start('old', { node: oldNode })
    expect(await app.call('screens.list', {})).toMatchObject({ total: 0 })
    expect(await app.stop()).toMatchObject({ code: 0, stderr: '' })
    expect((await launch(['no-such-command'], { node: oldNode }).ended).code).toBe(2)
  })

  test('the core does not outlive a killed launcher', async ({ skip }) => {
    skip(!oldNode, absent)
    const app = await start('orphan', { node: oldNode })
    // The core shares the launcher's output, which therefore ends only when both have.
    await app.kill()
    await expect(app.call('app.info', {})).rejects.toThrow('fetch failed')
  })
})
