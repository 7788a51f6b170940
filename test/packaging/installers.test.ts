import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { APP_ID } from '../../src/main/hosts/electron/app-id.ts'
import { ROOT, scratchFolder } from '../support/console.ts'
import { listNeeds, loadPackages } from './needs.ts'
import { listPackedFiles, loadPackager, type PackedFile, stage } from './stage.ts'

let packed: PackedFile[]
let needs: ReturnType<typeof listNeeds>

beforeAll(async () => {
  packed = await listPackedFiles()
  needs = listNeeds()
})

function missingFrom(files: PackedFile[]) {
  const names = new Set(files.map(({ name }) => name))
  return needs.files.filter((name) => !names.has(name))
}

test('the configuration passes electron-builder’s schema, which refuses a misspelling', async () => {
  const { config } = await loadPackager()
  expect(config.appId).toBe(APP_ID)
  expect(config.extraMetadata.desktopName).toBe(`${APP_ID}.desktop`)
  expect(config.electronFuses).toMatchObject({ runAsNode: false, onlyLoadAppFromAsar: true })
  expect(config.toolsets.appimage).toMatch(/^1\./)
  for (const file of [config.extraMetadata.main, config.icon, config.nsis.include]) {
    expect(existsSync(join(ROOT, file))).toBe(true)
  }
  await expect(loadPackager({ electronFuses: { runAsNod: false } })).rejects.toThrow(
    'electronFuses',
  )
})

test('each file that the app loads is packaged, and no spare Node or other system’s keytar', () => {
  expect(needs.packages).toEqual(expect.arrayContaining(['keytar', 'litesvm/dist/internal.js']))
  expect(missingFrom(packed)).toEqual([])
  const unwanted = /^(src|test|docs)\/|node_modules\/(node|electron)\/|\/bin\/node$/
  expect(packed.filter(({ name }) => unwanted.test(name))).toEqual([])
  expect(packed.map(({ name }) => name).filter((name) => name.endsWith('keytar.node'))).toEqual([
    `node_modules/keytar/prebuilds/${process.platform}-${process.arch}/keytar.node`,
  ])
})

test('a file that is left out is noticed', async () => {
  const files = ['!**/keytar/lib/*', '!resources/tray/paused.png', '!out/main/sandbox.js']
  expect(missingFrom(await listPackedFiles({ files })).toSorted()).toEqual([
    'node_modules/keytar/lib/keytar.js',
    'out/main/sandbox.js',
    'resources/tray/paused.png',
  ])
})

test('from the packaged files alone, native parts load and both chains start', async () => {
  const folder = scratchFolder()
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const archive = stage(packed, folder)
  expect(loadPackages(archive, needs.packages).filter((file) => !file.startsWith(archive))).toEqual(
    [],
  )

  const sandbox = spawn(process.execPath, [join(archive, 'out/main/sandbox.js'), '--still'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(sandbox, 'exit')
  onTestFinished(async () => {
    sandbox.kill()
    await exited
  })
  const [line] = await Promise.race([once(createInterface(sandbox.stdout), 'line'), exited])
  const { networks } = JSON.parse(line)
  const ask = async (url, method) => {
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params: [] })
    return (await fetch(url, { method: 'POST', body })).json()
  }
  expect(await ask(networks.polygon, 'eth_gasPrice')).toMatchObject({ result: expect.any(String) })
  expect(await ask(networks.solana, 'getSlot')).toMatchObject({ result: expect.any(Number) })
})
