import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Remote, unwrap } from './bus.ts'
import { type Session, until } from './session.ts'

const WATCHER = 'org.kde.StatusNotifierWatcher'
const TRAY_ITEM = 'org.kde.StatusNotifierItem'
const MENU = 'com.canonical.dbusmenu'

/** The title of the app's own window. */
export const CONSOLE = '(^|· )Placard$'

/** What a user sees and does outside the page. Windows are named by a pattern of their title. */
export function nativeParts(session: () => Session) {
  const xdotool = (...args: string[]) => session().tool('xdotool', ...args)

  /** The ids of the windows that show. */
  const windows = (title: string) =>
    xdotool('search', '--onlyvisible', '--name', title).then(
      (ids) => ids.split('\n'),
      () => [],
    )
  const findWindow = (title: string) => until(async () => (await windows(title)).at(-1))

  async function focus(title: string) {
    await until(async () => {
      const id = await findWindow(title)
      await xdotool('windowactivate', id).catch(() => {})
      return (await xdotool('getwindowfocus').catch(() => '')) === id
    })
  }

  async function press(title: string, ...keys: string[]) {
    await focus(title)
    await xdotool('key', ...keys)
  }

  async function trayItem(): Promise<Remote> {
    const watcher: Remote = [WATCHER, '/StatusNotifierWatcher']
    const registered = () =>
      session().bus.property(watcher, WATCHER, 'RegisteredStatusNotifierItems')
    const [, name, path] = /^([^/]+)(.*)$/.exec(
      await until(async () => (await registered()).at(-1)),
    )!
    return [name, path || '/StatusNotifierItem']
  }

  /** Every line of the tray's menu and its submenus, as the tray gets them from the app. */
  async function trayLines() {
    const { bus } = session()
    const item = await trayItem()
    const menu: Remote = [item[0], await bus.property(item, TRAY_ITEM, 'Menu')]
    const [, root] = await bus.call(menu, `${MENU}.GetLayout`, 'iias', [0, -1, ['label']])
    const flatten = ([id, properties, children]) => [
      ...properties.map(([, label]) => ({ menu, id, label: unwrap(label) })),
      ...children.map(unwrap).flatMap(flatten),
    ]
    return flatten(root)
  }
  const trayLine = (label: RegExp) =>
    until(async () => (await trayLines().catch(() => [])).find((line) => label.test(line.label)))

  const notifications = () =>
    [
      ...session()
        .notificationLog()
        .matchAll(/summary: '(.*)'\n\tbody: '([^]*?)'\n\ticon/g),
    ].map(([, title, body]) => ({ title, body }))

  return {
    xdotool,
    windows,
    findWindow,
    press,
    /** Presses a message box's button, counted from the default one, and waits for the box to go. */
    async answer(title: string, button: 0 | 1) {
      const id = await findWindow(title)
      await press(title, ...(button === 0 ? [] : ['Tab']), 'space')
      await until(async () => !(await windows(title)).includes(id))
    },
    /** Types a path into a file dialog, over whatever it offers, and accepts it. */
    async choosePath(title: string, path: string) {
      const id = await findWindow(title)
      await press(title, 'ctrl+l', 'ctrl+a')
      await xdotool('type', '--delay', '2', path)
      // The dialog may have completed the name, and the first click may only close its suggestions.
      await xdotool('key', 'Delete')
      const [, width, height] = /Geometry: (\d+)x(\d+)/.exec(
        await xdotool('getwindowgeometry', id),
      )!
      await xdotool('mousemove', '--window', id, String(+width - 50), String(+height - 25))
      await until(async () => {
        await xdotool('click', '1')
        return !(await windows(title)).includes(id)
      })
    },
    closeWindow: () => press(CONSOLE, 'alt+F4'),
    trayLine,
    trayTip: async () =>
      (await session().bus.property(await trayItem(), TRAY_ITEM, 'ToolTip')).slice(2).join(''),
    clickTray: async () =>
      session().bus.call(await trayItem(), `${TRAY_ITEM}.Activate`, 'ii', [0, 0]),
    async chooseInTray(label: RegExp) {
      // The menu may be replaced between reading it and choosing from it.
      await until(async () => {
        const { menu, id } = await trayLine(label)
        const event = [id, 'clicked', ['i', 0], 0]
        return session()
          .bus.call(menu, `${MENU}.Event`, 'isvu', event)
          .catch(() => false)
      })
    },
    notifications,
    notification: (title: RegExp) =>
      until(() => notifications().find((each) => title.test(each.title))),
    closeNotifications: () => session().tool('dunstctl', 'close-all'),
    /** Clicks the topmost notification with the mouse. */
    async clickNotification() {
      await findWindow('^Dunst$')
      await xdotool('mousemove', '40', '20', 'click', '1')
    },
    /** What the app has asked a browser or a file manager to open. */
    opened: () => {
      const log = join(session().home, 'opened')
      return existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []
    },
  }
}
