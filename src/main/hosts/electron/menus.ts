import {
  app,
  type BrowserWindow,
  type ContextMenuParams,
  Menu,
  type MenuItemConstructorOptions,
} from 'electron'

/** Views that every profile has, whichever services it uses. */
const PLACES = [
  { label: 'Overview', path: '/' },
  { label: 'Alerts', path: '/alerts' },
  { label: 'Payments', path: '/payments' },
  { label: 'Accounts', path: '/accounts' },
]

interface MenuActions {
  show: (path: string) => void
  showLogs: () => void
  /** The path of the app's icon. */
  icon: string
}

/** On macOS, copy and paste work only through the menu's roles. */
export function installAppMenu({ show, showLogs, icon }: MenuActions): void {
  // On Linux the panel shows only what it is given.
  app.setAboutPanelOptions({
    applicationName: 'Placard',
    applicationVersion: app.getVersion(),
    copyright: 'Placard is under the MIT licence.',
    authors: ['Placard’s contributors'],
    // GTK reads the file itself, and cannot look inside the app's archive.
    iconPath: icon.replace(/app\.asar(?=[/\\])/, '$&.unpacked'),
  })
  const mac = process.platform === 'darwin'
  const settings: MenuItemConstructorOptions = {
    label: mac ? 'Settings…' : 'Settings',
    accelerator: 'CommandOrControl+,',
    click: () => show('/settings'),
  }
  const first: MenuItemConstructorOptions[] = mac
    ? [
        {
          label: 'Placard',
          submenu: [
            { role: 'about' },
            { type: 'separator' },
            settings,
            { type: 'separator' },
            { role: 'services' },
            { type: 'separator' },
            { role: 'hide' },
            { role: 'hideOthers' },
            { role: 'unhide' },
            { type: 'separator' },
            { role: 'quit' },
          ],
        },
        { role: 'fileMenu' },
      ]
    : [
        {
          label: '&File',
          submenu: [
            settings,
            { type: 'separator' },
            { role: 'quit', accelerator: 'CommandOrControl+Q' },
          ],
        },
      ]
  const go = PLACES.map(({ label, path }, index) => ({
    label,
    accelerator: `CommandOrControl+${index + 1}`,
    click: () => show(path),
  }))
  const help: MenuItemConstructorOptions[] = [
    { label: 'Updates', click: () => show('/settings/updates') },
    { label: 'Show logs', click: showLogs },
    { role: 'about', visible: !mac },
  ]
  const view: MenuItemConstructorOptions[] = [
    { role: 'reload' },
    { role: 'toggleDevTools', visible: !app.isPackaged, enabled: !app.isPackaged },
    { type: 'separator' },
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    // The role's own shortcut needs Shift on most keyboards.
    { role: 'zoomIn', accelerator: 'CommandOrControl+=', visible: false },
    { role: 'zoomOut' },
    { type: 'separator' },
    { role: 'togglefullscreen' },
  ]
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...first,
      { role: 'editMenu', label: '&Edit' },
      { label: '&View', submenu: view },
      { label: '&Go', submenu: go },
      { role: 'windowMenu', label: '&Window' },
      { role: 'help', label: '&Help', submenu: help },
    ]),
  )
}

/** Electron has no context menu of its own, and people paste tokens with the mouse. */
export function showEditMenu(window: BrowserWindow, target: ContextMenuParams): void {
  if (!target.isEditable && !target.selectionText) return
  const { canCut, canCopy, canPaste } = target.editFlags
  Menu.buildFromTemplate([
    { role: 'cut', enabled: canCut },
    { role: 'copy', enabled: canCopy },
    { role: 'paste', enabled: canPaste },
  ]).popup({ window })
}
