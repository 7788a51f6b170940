import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { expect } from 'vitest'
import { askOwner } from '../../src/main/hosts/handover.ts'
import { PASSPHRASE as passphrase } from '../support/browser.ts'
import { ROOT } from '../support/console.ts'
import { type App, startApp, switchesFor } from './support/app.ts'
import { setUpDesktop } from './support/desktop.ts'
import { CONSOLE } from './support/native.ts'
import { layOutAsPackaged } from './support/packaged.ts'
import { desktopTest } from './support/runtime.ts'
import { until } from './support/session.ts'

const desktop = setUpDesktop()
const { call } = desktop
let app: App
const inHome = (...parts: string[]) => join(desktop.session.home, ...parts)

function npmStart(args: string[]) {
  const { ELECTRON_OVERRIDE_DIST_PATH } = process.env
  const script = join(ROOT, 'scripts', 'start.js')
  const env = { ELECTRON_OVERRIDE_DIST_PATH, BROWSER: 'true' }
  return desktop.session.run(process.execPath, [script, ...args], env)
}

desktopTest('a start that fails says why in a box, before Electron is ready or after', async () => {
  mkdirSync(inHome('newer'))
  using database = new DatabaseSync(inHome('newer', 'placard.db'))
  database.exec('PRAGMA user_version = 9999')
  writeFileSync(inHome('a-file'), '')

  for (const [profile, cause] of [
    ['newer', 'written by a newer Placard'],
    ['a-file', 'a file is in its way'],
  ]) {
    app = startApp(desktop.session, { args: ['--profile', profile] })
    await desktop.answer('^Error$', 0)
    expect(await app.exited).toBe(1)
    expect(app.printed()).toContain(cause)
  }

  // The box does not hold up a stop, and Electron is not blamed.
  const start = npmStart([...switchesFor(desktop.session), '--profile', 'newer'])
  await desktop.findWindow('^Error$')
  start.child.kill()
  expect(await start.exited).toBe(1)
  expect(start.printed()).not.toMatch(/did not start|browser/)
})

desktopTest('where Chromium’s sandbox cannot start, `npm start` names the remedy', async () => {
  // With user namespaces off, as on Ubuntu 24.04, Chromium needs a helper that belongs to root.
  const start = npmStart(['--disable-namespace-sandbox', '--profile', 'fallback'])
  await expect.poll(start.printed).toMatch(/in a browser instead[^]*\/\?token=/)
  expect(start.printed()).toContain(
    process.getuid!() === 0 ? 'as an ordinary user' : 'sudo chmod 4755',
  )
  start.child.kill()
  expect(await start.exited).toBe(0)
})

desktopTest(
  'an installed app started at login stays in the tray, and keeps its entry',
  async () => {
    const entry = inHome('.config', 'autostart', 'app.placard.console.desktop')
    for (const folder of [desktop.profile, join(entry, '..')])
      mkdirSync(folder, { recursive: true })
    writeFileSync(entry, '[Desktop Entry]\nExec=/apps/Placard-older.AppImage\n')
    const onLostDisplay = { x: 2500, y: 100, width: 1000, height: 640, maximised: false }
    const settings = { theme: 'dark', closeToTray: true, window: onLostDisplay }
    writeFileSync(join(desktop.profile, 'config.json'), JSON.stringify(settings))
    const command = [layOutAsPackaged(inHome('mount')).program]
    const env = { APPDIR: inHome('mount'), APPIMAGE: '/my apps/100% "$new".AppImage' }

    app = startApp(desktop.session, { command, args: ['--at-login', '--inspect=0'], env })
    await desktop.trayLine(/^No open alerts$/)
    expect(await desktop.windows(CONSOLE)).toEqual([])
    const written = readFileSync(entry, 'utf8')
    expect(written).toContain(String.raw`Exec="/my apps/100%% \\"\\$new\\".AppImage" "--at-login"`)
    // The desktop's own settings can switch the entry off.
    writeFileSync(entry, `${written}Hidden=true\n`)
    expect((await call('desktop.get', {})).preferences).toMatchObject({ startAtLogin: 'off' })

    await desktop.chooseInTray(/^Open Placard$/)
    const place = await desktop.xdotool('getwindowgeometry', await desktop.findWindow(CONSOLE))
    expect(place).toMatch(/Position: \d{3},\d{3} [^]*Geometry: (999|1000)x/)
  },
)

desktopTest('with the dark theme, the native menus are dark', async () => {
  await desktop.press(CONSOLE, 'alt+h')
  const menuBarBrightness = () =>
    app.inMain(async ({ BrowserWindow, desktopCapturer, screen }) => {
      const { x, y, width } = BrowserWindow.getAllWindows()[0].getBounds()
      const thumbnailSize = screen.getPrimaryDisplay().size
      const [{ thumbnail }] = await desktopCapturer.getSources({ types: ['screen'], thumbnailSize })
      return thumbnail.crop({ x: x + width - 50, y: y + 12, width: 1, height: 1 }).toBitmap()[0]
    })
  // The page behind the bar is darker still.
  await expect.poll(menuBarBrightness).toSatisfy((level: number) => level > 40 && level < 80)
  await desktop.session.screenshot('dark-menu')
  await desktop.xdotool('key', 'Escape', 'Escape')
  await call('vault.create', { passphrase })
  app.child.kill()
  expect(await app.exited).toBe(0)
})

desktopTest('stopping `npm start` at the keyring’s prompt is a clean stop', async () => {
  const { bus, run } = desktop.session
  const keyring = ['/org/freedesktop/secrets/collection/login']
  const secrets = ['org.freedesktop.secrets', '/org/freedesktop/secrets'] as [string, string]
  await bus.call(secrets, 'org.freedesktop.Secret.Service.Lock', 'ao', [keyring])
  run('/usr/libexec/gcr-prompter', [], { GCR_PERSIST: '1' })
  await until(async () => (await bus.names()).includes('org.gnome.keyring.SystemPrompter'))

  const start = npmStart(switchesFor(desktop.session))
  await desktop.findWindow('^Unlock Login Keyring$')
  await desktop.findWindow(CONSOLE)
  await desktop.session.screenshot('keyring-prompt')
  // Only the app is told to stop, as by a system monitor, so the launcher must tell from its end.
  const { pid } = (await until(() =>
    askOwner(desktop.profile, { sandbox: false }, AbortSignal.timeout(30_000)),
  )) as { pid: number }
  process.kill(pid, 'SIGTERM')
  expect(await start.exited).toBe(0)
  expect(start.printed()).not.toMatch(/did not start|browser/)
})
