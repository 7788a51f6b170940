import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { createClient } from '../../src/shared/contract/client.ts'
import { CALL_CHANNEL } from '../../src/shared/ipc.ts'
import { screenshot, takePageProblems } from '../support/browser.ts'
import { launch, ROOT, scratchFolder, startConsole } from '../support/console.ts'
import { launchBuiltApp } from './electron-stand-in/launch.ts'
import { cancellable } from './electron-stand-in/event.ts'

// One app is toured from start to quit, so these tests run in order.
const profile = scratchFolder()
let desktop: ReturnType<typeof launchBuiltApp>

const TOP_FRAME = { origin: 'placard://app', parent: null }
const window = () => desktop.seen.windows.at(-1)!
const trayItem = (label) => desktop.seen.trays[0].menu.find((item) => item.label === label)
const shownPath = async () => new URL((await window().page).url()).hash.slice(1)
const call = createClient({
  call: (...args) =>
    desktop.invoke(CALL_CHANNEL, { sender: window().webContents, senderFrame: TOP_FRAME }, ...args),
})

beforeAll(async () => {
  desktop = launchBuiltApp(['--profile', profile])
  Object.assign(desktop.seen.paths, { appData: profile, downloads: profile })
  const { trays, errorBoxes } = desktop.seen
  await vi.waitUntil(() => trays.length + errorBoxes.length > 0, 60_000)
})
afterAll(() => rmSync(profile, { recursive: true, force: true }))

test('it starts in the order that Electron needs', () => {
  expect(desktop.seen.errorBoxes).toEqual([])
  expect(desktop.seen.paths.userData).toBe(profile)
  expect(desktop.seen.order).toEqual([
    'setPath',
    'requestSingleInstanceLock',
    'enableSandbox',
    'registerSchemesAsPrivileged',
    'ready',
    'session',
    'ipcMain.handle',
    'screen',
    'BrowserWindow',
    'Tray',
  ])
})

test('the page gets call and subscribe, and no network', async () => {
  const page = await window().page
  await page.getByRole('heading', { name: 'Welcome to Placard' }).waitFor()
  expect(await page.evaluate('Object.keys(placard)')).toEqual(['call', 'subscribe'])
  expect(await page.evaluate('placard.call("accounts.remove", {})')).toMatchObject({
    error: { code: 'invalid_input', fields: { id: expect.any(String) } },
  })

  await expect(page.evaluate('fetch("/")')).rejects.toThrow('Failed to fetch')
  await expect.poll(() => takePageProblems().join()).toContain('connect-src')
})

test('the window is hardened', () => {
  const { webPreferences } = window().options
  expect(webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  })

  const blocksNavigation = (url) => {
    const event = cancellable({ url })
    window().webContents.emit('will-frame-navigate', event)
    return event.prevented
  }
  expect(blocksNavigation('https://example.com/')).toBe(true)
  expect(blocksNavigation('file:///dropped.html')).toBe(true)
  expect(blocksNavigation('placard://app/#/screens')).toBe(false)

  for (const url of ['https://example.com/', 'http://example.com/', 'file:///notes.txt']) {
    expect(window().openHandler({ url })).toEqual({ action: 'deny' })
  }
  expect(desktop.seen.opened).toEqual(['https://example.com/'])

  const { permissionCheck, permissionRequest, request } = webPreferences.session.handlers
  const answers: unknown[] = []
  for (const permission of ['media', 'clipboard-read', 'clipboard-sanitized-write']) {
    permissionRequest(null, permission, (allowed) => answers.push(allowed))
    answers.push(permissionCheck(null, permission))
  }
  expect(answers).toEqual([false, false, false, false, true, true])

  const cancelled: boolean[] = []
  for (const url of ['https://example.com/a.png', 'placard://app/index.html']) {
    request({ url }, ({ cancel }) => cancelled.push(cancel))
  }
  expect(cancelled).toEqual([true, false])
})

test.for([
  ['another window', { sender: {} }],
  ['another origin', { senderFrame: { origin: 'https://example.com', parent: null } }],
  ['an inner frame', { senderFrame: { ...TOP_FRAME, parent: TOP_FRAME } }],
  ['a frame that has gone', { senderFrame: null }],
] as const)('a call from %s is refused', async ([, foreign]) => {
  const event = { sender: window().webContents, senderFrame: TOP_FRAME, ...foreign }
  const reply = await desktop.invoke(CALL_CHANNEL, event, 'settings.set', { theme: 'dark' })
  expect(reply.error.code).toBe('forbidden')
  expect(await call('settings.get', {})).toEqual({ theme: 'auto' })
})

test('the sandbox is toured by clicking', async () => {
  const page = await window().page
  await page.getByRole('button', { name: 'Try the sandbox' }).click()
  await page.getByRole('button', { name: 'Play the other side' }).waitFor({ timeout: 60_000 })
  const views = page.getByRole('navigation', { name: 'Views' })
  for (const name of ['Campaigns', 'Screens', 'Playlists', 'Payouts', 'Overview']) {
    await views.getByRole('link', { name }).click()
    await page.getByRole('heading', { name, level: 1 }).waitFor()
  }

  const { rows } = await call('campaigns.list', { limit: 1 })
  await views.getByRole('link', { name: 'Campaigns' }).click()
  await page.getByText(rows[0].name).first().waitFor()
  expect(desktop.seen.forked).toHaveLength(1)
  expect(desktop.seen.fetched.join()).toContain('/v1/screens')
})

test('Settings switches closing to the tray and starting at login', async () => {
  const page = await window().page
  const menus = desktop.seen.appMenu.flatMap(({ submenu }) => submenu ?? [])
  menus.find(({ accelerator }) => accelerator === 'CommandOrControl+,')!.click()
  const section = page.getByRole('region', { name: 'Desktop' })
  await section.getByText('Closing the window quits Placard').waitFor()
  await section.getByRole('switch', { name: /^Keep running/ }).click()
  await section.getByText('Placard keeps watching from the tray').waitFor()
  await section.getByRole('switch', { name: /^Start at login/ }).click()
  await section.getByRole('switch', { name: /Start at login/, checked: true }).waitFor()
  await screenshot(page, 'settings-desktop')

  const [entry] = readdirSync(join(profile, 'autostart'))
  expect(readFileSync(join(profile, 'autostart', entry), 'utf8')).toContain(
    `Exec="${process.execPath}" "${ROOT}" "--profile" "${profile}" "--at-login"\n`,
  )
})

test('a screen going offline notifies, and a click opens it even with no window', async () => {
  const page = await window().page
  await page.getByRole('button', { name: 'Play the other side' }).click()
  await page.getByRole('button', { name: 'Drop a screen' }).click()
  await expect.poll(() => desktop.seen.notifications).toHaveLength(1)
  const [notification] = desktop.seen.notifications
  const { rows } = await call('screens.list', {})
  const screen = rows.find(
    ({ label, venueName }) =>
      notification.options.title === `Sandbox: ${label} is offline` &&
      notification.options.body.includes(venueName),
  )!
  expect(screen.status).toBe('offline')

  // Where the system will not show it, the page does.
  notification.emit('failed')
  await page.getByText(notification.options.title).waitFor()

  await window().close()
  expect(desktop.electron.app.listenerCount('window-all-closed')).toBe(1)
  notification.emit('click')
  await expect.poll(() => desktop.seen.windows).toHaveLength(2)
  await expect.poll(shownPath).toBe(`/screens/${screen.accountId}/${screen.id}`)
  await (await window().page).getByRole('heading', { name: screen.label }).waitFor()
  expect(window().options).toMatchObject({ width: 1200, height: 700 })
})

test('the tray lists what needs attention and opens it', async () => {
  const { items } = await call('overview.attention', {})
  const outage = items.find(({ title }) => title.endsWith('offline'))!
  await expect.poll(() => trayItem(outage.title)).toBeDefined()
  trayItem(outage.title)!.click()
  await expect.poll(shownPath).toBe(outage.path)
})

test('a crashed page is loaded again', async () => {
  const page = await window().page
  const loaded = page.waitForEvent('load')
  window().webContents.emit('render-process-gone', {}, { reason: 'oom' })
  await loaded
  await page.getByRole('heading', { name: 'Screens', level: 1 }).waitFor()
})

test('waking from sleep polls again', async () => {
  // Payouts are the slowest poll, so none is otherwise due.
  const polls = () => desktop.seen.fetched.filter((url) => /\/payouts(\?|$)/.test(url)).length
  const before = polls()
  desktop.electron.powerMonitor.emit('resume')
  await expect.poll(polls).toBeGreaterThan(before)
})

test('a second start of either host brings up the window', async () => {
  const before = window().shown
  desktop.electron.app.emit('second-instance', {}, [], '', { sandbox: false })
  await expect.poll(() => window().shown).toBe(before + 1)

  const serve = await launch(['serve', '--profile', profile]).ended
  expect(serve).toMatchObject({ code: 0, stdout: expect.stringContaining('desktop app') })
  expect(window().shown).toBe(before + 2)

  const script = await launch(['serve', '--profile', profile, '--json']).ended
  expect(script).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('Quit') })

  const status = await launch(['status', '--profile', profile, '--json']).ended
  expect(JSON.parse(status.stdout)).toMatchObject({ running: true, sandbox: true })
  expect(window().shown).toBe(before + 3)
})

test('quitting from the tray stops everything and frees the profile', async () => {
  await call('settings.set', { theme: 'dark' })
  trayItem('Quit Placard')!.click()
  expect(await desktop.exited).toBe(0)
  expect(desktop.seen.trays[0].destroyed).toBe(true)
  expect(desktop.seen.forked[0].exitCode).toBe(0)
  expect(existsSync(join(profile, 'placard.sandbox'))).toBe(false)
  const log = readFileSync(join(profile, 'logs', 'placard.log'), 'utf8')
  expect(log.match(/.*"level":50.*/g)).toEqual([expect.stringContaining('oom')])

  const served = await startConsole({ profile })
  const settings = await served.call('settings.get', {})
  const { preferences } = await served.call('desktop.get', {})
  await served.stop()
  expect(preferences).toBeNull()
  expect(settings).toEqual({ theme: 'dark' })
})
