import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { findElectron } from '../../scripts/electron-binary.js'
import { button, chooseOption, heading, link, region, sees, sidebar } from '../support/clicks.ts'
import { ROOT, startConsole } from '../support/console.ts'
import { type App, startApp } from './support/app.ts'
import { setUpDesktop } from './support/desktop.ts'
import { serve } from './support/loopback.ts'
import { CONSOLE } from './support/native.ts'
import { desktopTest } from './support/runtime.ts'
import { until } from './support/session.ts'

// One app is toured from its start to its quit, so these tests run in order.
const desktop = setUpDesktop()
const { call } = desktop
let app: App
let page: Page

const placard = async (...args: string[]) => {
  const script = join(ROOT, 'bin', 'placard.js')
  // This hides an Electron that has been downloaded into node_modules.
  const env = { ELECTRON_OVERRIDE_DIST_PATH: desktop.session.home }
  const command = desktop.session.run(process.execPath, [script, ...args], env)
  return { code: await command.exited, printed: command.printed() }
}
const bounds = () => app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds())

async function closeToTray() {
  await Promise.all([page.waitForEvent('close'), desktop.closeWindow()])
  await expect.poll(() => desktop.windows(CONSOLE)).toEqual([])
}

desktopTest('the page has the bridge, and neither Node nor a network', async () => {
  app = startApp(desktop.session, { args: ['--inspect=0'] })
  page = await app.page()
  await heading(page, 'Welcome to Placard').waitFor()
  expect(await page.evaluate('[typeof require, typeof process, Object.keys(placard)]')).toEqual([
    'undefined',
    'undefined',
    ['call', 'subscribe'],
  ])
  expect(await page.evaluate('placard.call("accounts.remove", {})')).toMatchObject({
    error: { code: 'invalid_input', fields: { id: expect.any(String) } },
  })

  let asked = 0
  using server = await serve((_request, reply) => reply.end(String(++asked)))
  await expect(page.evaluate(`fetch('${server.url}')`)).rejects.toThrow('Failed to fetch')
  // The session refuses too, should the page's policy ever let a request through.
  const bySession = app.inMain(
    ({ BrowserWindow }, url) => BrowserWindow.getAllWindows()[0].webContents.session.fetch(url),
    server.url,
  )
  await expect(bySession).rejects.toThrow('ERR_BLOCKED_BY_CLIENT')
  expect(asked).toBe(0)

  const states = ['camera', 'geolocation', 'clipboard-read'].map(
    (name) => `(await navigator.permissions.query({ name: '${name}' })).state`,
  )
  expect(await page.evaluate(`(async () => [${states.join()}])()`)).toEqual(Array(3).fill('denied'))
})

desktopTest('the window stays on the console, and only https links reach the browser', async () => {
  await page.evaluate(`location.href = 'placard://app/index.html'`)
  for (const url of ['http://localhost/plain', 'file:///notes.txt', 'https://localhost/help']) {
    await page.evaluate(`void window.open('${url}')`)
  }
  await expect.poll(desktop.opened).toEqual(['https://localhost/help'])
  expect(await page.evaluate('location.pathname')).toBe('/')
  expect(await app.pages()).toHaveLength(1)
  // Playwright would go on waiting for the navigation that was refused.
  await page.reload()
})

desktopTest('another window is refused, even with the console’s page and preload', async () => {
  const reply = await app.inMain(
    async ({ BrowserWindow }, preload) => {
      const { session } = BrowserWindow.getAllWindows()[0].webContents
      const other = new BrowserWindow({ show: false, webPreferences: { session, preload } })
      await other.loadURL('placard://app/nothing')
      const calling = `placard.call('settings.set', { theme: 'dark' })`
      return other.webContents.executeJavaScript(calling).finally(() => other.destroy())
    },
    join(ROOT, 'out', 'preload', 'index.cjs'),
  )
  expect(reply.error.code).toBe('forbidden')
  expect(await call('settings.get', {})).toEqual({ theme: 'auto' })
})

desktopTest('no session fetches a dictionary, and no server is shown a certificate', async () => {
  const seen = await app.inMain(({ app: electron, BrowserWindow, session }) => {
    const sessions = [session.defaultSession, BrowserWindow.getAllWindows()[0].webContents.session]
    const offered: unknown[] = []
    const event = { preventDefault: () => offered.push('prevented') }
    const choose = (...chosen) => offered.push(chosen)
    electron.listeners('select-client-certificate').at(-1)!(event, null, 'rpc:443', [{}], choose)
    return { languages: sessions.map((each) => each.getSpellCheckerLanguages()), offered }
  })
  expect(seen).toEqual({ languages: [[], []], offered: ['prevented', []] })
})

desktopTest('the sandbox is toured by clicking, and the tray counts its screens', async () => {
  await button(page, 'Try the sandbox').click()
  for (const name of ['Campaigns', 'Playlists', 'Payouts', 'Screens']) {
    await link(sidebar(page), name).click()
    await page.getByRole('heading', { name, level: 1 }).waitFor()
  }
  await desktop.trayLine(/^\d+ of 60 screens online$/)
  const { online } = await call('screens.summary', {})
  await expect.poll(desktop.trayTip).toContain(`${online} of 60 screens online`)
})

desktopTest('an export goes where the save dialog says, with its extension', async () => {
  const saved = join(desktop.session.home, 'fleet v1.2.csv')
  const save = async () => {
    const { path } = await call('lists.export', { list: 'screens.list' })
    return call('files.save', { path })
  }
  const lines = () =>
    existsSync(saved) ? readFileSync(saved, 'utf8').trim().split('\n').length : 0

  await page.getByRole('button', { name: /^Export/ }).click()
  await desktop.choosePath('^Save as$', '~/fleet v1.2')
  await expect.poll(lines).toBe(61)

  // The dialog cannot know that the name, once it has its extension, is taken.
  writeFileSync(saved, 'mine')
  const saving = save()
  await desktop.choosePath('^Save as$', '~/fleet v1.2')
  await desktop.answer('^Replace the file', 0)
  await desktop.press('^Save as$', 'Escape')
  expect(await saving).toEqual({ saved: false })
  expect(readFileSync(saved, 'utf8')).toBe('mine')
})

desktopTest('the menus open views and the logs, and Electron is told the theme', async () => {
  await desktop.press(CONSOLE, 'ctrl+2')
  await heading(page, 'Alerts').waitFor()
  await desktop.press(CONSOLE, 'ctrl+comma')
  await region(page, 'Appearance').getByText('Dark').click()
  await expect
    .poll(() => app.inMain(({ nativeTheme }) => nativeTheme.shouldUseDarkColors))
    .toBe(true)
  await app.inMain(({ Menu }) => {
    const items = Menu.getApplicationMenu()!.items.flatMap(({ submenu }) => submenu!.items)
    items.find(({ label }) => label === 'Show logs')!.click()
  })
  await expect.poll(desktop.opened).toContain(join(desktop.profile, 'logs'))
})

desktopTest('Settings switches closing to the tray and starting at login', async () => {
  const section = region(page, 'Desktop')
  await sees(section, 'Closing the window quits Placard')
  await section.getByRole('switch', { name: /^Keep running/ }).click()
  await sees(section, 'Placard keeps watching from the tray')
  await section.getByRole('switch', { name: /^Start at login/ }).click()
  await section.getByRole('switch', { name: /Start at login/, checked: true }).waitFor()
  await sees(region(page, 'Updates'), 'This copy does not look for updates')

  const folder = join(desktop.session.home, '.config', 'autostart')
  expect(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8')).toContain(
    `Exec="${findElectron()}" "${ROOT}" "--at-login"\n`,
  )
})

desktopTest('closed to the tray, it still notifies, and a click opens the screen', async () => {
  await desktop.xdotool('windowsize', '--sync', await desktop.findWindow(CONSOLE), '1100', '700')
  await expect.poll(async () => (await bounds()).width).toBeLessThan(1200)
  const { width, height } = await bounds()
  await closeToTray()

  const [screen] = (await call('screens.list', { status: 'online' })).rows
  await desktop.closeNotifications()
  await call('sandbox.control', {
    action: 'screens/set-status',
    body: { ids: [screen.id], status: 'offline' },
  })
  // Waking from sleep polls at once.
  await app.inMain(({ powerMonitor }) => powerMonitor.emit('resume'))
  const { body } = await desktop.notification(new RegExp(`^Sandbox: ${screen.label} is offline$`))
  expect(body).toContain(screen.venueName)
  await desktop.clickNotification()
  page = await app.page()
  await heading(page, screen.label).waitFor()
  expect(await bounds()).toMatchObject({ width, height })
})

desktopTest('the tray opens what needs attention, and pauses notifications', async () => {
  const { items } = await call('overview.attention', {})
  const outage = items.find(({ title }) => title.endsWith('offline'))!
  await desktop.chooseInTray(new RegExp(`^${outage.title}$`))
  await expect.poll(() => new URL(page.url()).hash).toBe(`#${outage.path}`)

  await desktop.chooseInTray(/^For 1 hour$/)
  await desktop.chooseInTray(/^Resume notifications \(paused until \w{3},? \d\d:\d\d\)$/)
  await desktop.trayLine(/^Pause notifications$/)
  expect((await call('alerts.summary', {})).pausedUntil).toBeNull()
})

desktopTest('a takeover begins in the tray, and is listed there until it ends', async () => {
  const [{ name }] = (await call('playlists.list', {})).rows
  await desktop.chooseInTray(/^Take over screens…$/)
  await page.getByText('A playlist', { exact: true }).click()
  await chooseOption(page, 'Playlist', name)
  await button(page, 'Next').click()
  await chooseOption(page, 'Screens', 'Ironworks Gym, Manchester')
  await sees(page, '7 screens in 1 venue')
  await button(page, 'Next').click()
  await button(page, 'Take over 7 screens').click()
  await desktop.trayLine(new RegExp(`^Takeover: ${name}$`))
  await button(page, 'End and put back').click()
  await sees(page, 'The takeover has ended')
})

desktopTest('the tray and a second start of any kind bring the window back', async () => {
  const ways = [
    () => desktop.clickTray(),
    async () => expect(await startApp(desktop.session).exited).toBe(0),
    async () => {
      // Without Electron of its own, as when it was installed from npm.
      const printed =
        'This profile is open in the Placard desktop app. Its window is now in front.\n'
      expect(await placard()).toEqual({ code: 0, printed })
    },
  ]
  for (const bringBack of ways) {
    await closeToTray()
    await bringBack()
    page = await app.page()
    await desktop.findWindow(CONSOLE)
  }
  expect(await placard('serve', '--json')).toEqual({
    code: 1,
    printed: expect.stringContaining('Quit'),
  })
  const { printed } = await placard('status', '--json')
  expect(JSON.parse(/^{.*/m.exec(printed)![0])).toMatchObject({ running: true, sandbox: true })
})

desktopTest('a crashed page is reloaded twice, and then the operator is asked', async () => {
  await link(sidebar(page), 'Payouts').click()
  await app.disconnect()
  const crash = (awaitReload: boolean) =>
    app.inMain(async ({ BrowserWindow }, wait) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]
      const loaded = new Promise((done) => webContents.once('did-finish-load', done))
      process.kill(webContents.getOSProcessId(), 'SIGKILL')
      if (wait) await loaded
      return webContents.getURL()
    }, awaitReload)
  expect([await crash(true), await crash(true)]).toEqual(Array(2).fill('placard://app/#/payouts'))
  await crash(false)
  await desktop.answer('^The window keeps stopping$', 0)
  await desktop.findWindow('^Overview · Placard$')
})

desktopTest('quitting from the tray stops everything and frees the profile', async () => {
  await desktop.chooseInTray(/^Quit Placard$/)
  expect(await app.exited).toBe(0)
  await until(async () => (await desktop.session.processesOf(app)).length === 0)
  expect(existsSync(join(desktop.profile, 'placard.sandbox'))).toBe(false)
  const log = readFileSync(join(desktop.profile, 'logs', 'placard.log'), 'utf8')
  expect(log.match(/.*"level":50.*/g)).toEqual(Array(3).fill(expect.stringContaining('killed')))
})

desktopTest('the desktop app hands over to a Node host that has the profile', async () => {
  const owner = await startConsole({ profile: desktop.profile })
  try {
    expect(await owner.call('settings.get', {})).toEqual({ theme: 'dark' })
    expect(await owner.call('desktop.get', {})).toEqual({ preferences: null })
    expect(await startApp(desktop.session).exited).toBe(0)
    await expect.poll(desktop.opened).toContain(`${owner.url}/?token=${owner.token}`)
  } finally {
    await owner.stop()
  }
})
