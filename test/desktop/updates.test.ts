import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { afterAll, expect } from 'vitest'
import { PASSPHRASE as passphrase } from '../support/browser.ts'
import { button, region, sees } from '../support/clicks.ts'
import { seedWith } from '../support/seed.ts'
import { type App, startApp } from './support/app.ts'
import { setUpDesktop } from './support/desktop.ts'
import { serve } from './support/loopback.ts'
import { layOutAsPackaged } from './support/packaged.ts'
import { desktopTest } from './support/runtime.ts'
import { until } from './support/session.ts'

// One AppImage is taken through an update, in order. The new one only notes that it was started.
const desktop = setUpDesktop({ screens: 3, campaigns: 1, clients: 1 })
const { call } = desktop
const inHome = (...parts: string[]) => join(desktop.session.home, ...parts)

const NEWER = '#!/bin/sh\ntouch "$HOME/updated"\n'
const FILE = '/Placard-99.0.0.AppImage'
let served = NEWER.replace('touch', 'false')
let version = '0.0.1'
const requests: { path: string; id: unknown }[] = []
const feed = await serve(({ url, headers }, reply) => {
  const path = url!.split('?')[0]
  requests.push({ path, id: headers['x-user-staging-id'] })
  const sha512 = createHash('sha512').update(NEWER).digest('base64')
  const files = [{ url: FILE.slice(1), sha512, size: NEWER.length }]
  reply.end(path === FILE ? served : JSON.stringify({ version, files }))
})
afterAll(() => feed[Symbol.dispose]())

let installed: ReturnType<typeof layOutAsPackaged>
let app: App
let page: Page
const section = () => region(page, 'Updates')
const downloads = () => requests.filter(({ path }) => path === FILE).length

async function start() {
  const env = { APPDIR: inHome('mount'), APPIMAGE: inHome('Placard.AppImage') }
  app = startApp(desktop.session, { command: [installed.program], args: ['--inspect=0'], env })
  page = await app.page()
  await sees(page, 'Welcome to Placard')
  await page.evaluate(`location.hash = '/settings/updates'`)
}

desktopTest('with no feed, the updater is never even loaded', async () => {
  installed = layOutAsPackaged(inHome('mount'))
  writeFileSync(inHome('Placard.AppImage'), 'older')
  await start()
  await sees(section(), 'This copy does not look for updates')
  await expect(call('updates.check', {})).rejects.toMatchObject({ code: 'unsupported' })
  // The updater writes this file before its first request.
  expect(existsSync(join(desktop.profile, '.updaterId'))).toBe(false)
  app.child.kill()
  await app.exited
})

desktopTest(
  'an older version is not offered; a newer one is announced and not fetched',
  async () => {
    const config = { provider: 'generic', url: feed.url, updaterCacheDirName: 'placard-updater' }
    writeFileSync(join(installed.resources, 'app-update.yml'), JSON.stringify(config))
    await start()
    await sees(section(), 'Placard is up to date')
    await expect(call('updates.download', {})).rejects.toThrow('No update is available')
    expect(existsSync(join(desktop.profile, '.updaterId'))).toBe(true)

    version = '99.0.0'
    await button(section(), 'Check now').click()
    await desktop.notification(/^Placard 99\.0\.0 is available$/)
    await desktop.trayLine(/^Placard 99\.0\.0 is available$/)
    expect(requests).toEqual(Array(2).fill({ path: '/latest-linux.yml', id: 'none' }))
  },
)

desktopTest('a file that was tampered with is refused and deleted', async () => {
  await button(section(), 'Download').click()
  await sees(section(), 'does not match the feed’s checksum')
  await desktop.session.screenshot('update-refused')
  expect(downloads()).toBe(1)
  expect(readdirSync(inHome('.cache', 'placard-updater', 'pending'))).toEqual([])
  await expect(call('updates.install', {})).rejects.toThrow('No update has been downloaded')
})

desktopTest('the restart waits for a payment and a job, and then installs', async () => {
  const { sandbox } = desktop
  served = NEWER
  await button(section(), 'Download').click()
  await sees(section(), 'Placard 99.0.0 is ready to install')

  await seedWith(call, sandbox.manifest, passphrase, ['verse', 'blocklottos'])
  const [{ id: walletId }] = (await call('wallets.list', {})).rows
  const route = { walletId, network: 'polygon', token: null, to: `0x${'b2'.repeat(20)}` } as const
  const { id } = await call('payments.quoteSend', { ...route, amount: '0.01' })
  await sandbox.rpc('polygon', 'evm_setAutomine', [false])
  await call('payments.approve', { id, passphrase, trustPayee: true })
  const down = { service: 'verse', method: 'PATCH', kind: 'status', status: 503, times: -1 }
  await sandbox.control('faults/add', down)
  const [screen] = await until(async () => {
    const { rows } = await call('screens.list', {})
    return rows.length > 0 && rows
  })
  const screens = [{ accountId: screen.accountId, id: screen.id }]
  await call('bulk.editScreens', { screens, change: { label: 'Renamed' } })

  await button(section(), 'Restart and install').click()
  await sees(page, '1 payment and 1 job are still in progress')
  await desktop.session.screenshot('update-waits')
  expect(readFileSync(inHome('Placard.AppImage'), 'utf8')).toBe('older')

  await sandbox.control('faults/clear')
  await sandbox.rpc('polygon', 'anvil_mine', [20])
  await until(() => call('updates.install', {}).catch(() => false))
  expect(await app.exited).toBe(0)
  expect(readFileSync(inHome('Placard.AppImage'), 'utf8')).toBe(NEWER)
  await until(() => existsSync(inHome('updated')))
})
