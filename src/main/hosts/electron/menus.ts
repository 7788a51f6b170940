import {
  app,
  type BrowserWindow,
  type ContextMenuParams,
  Menu,
  type MenuItemConstructorOptions,
} from 'electron'

/** On macOS, copy and paste work only through the menu's roles. */
export function installAppMenu(): void {
  const mac: MenuItemConstructorOptions[] = [{ role: 'appMenu' }]
  const view: MenuItemConstructorOptions[] = [
    { role: 'reload' },
    { role: 'toggleDevTools', visible: !app.isPackaged, enabled: !app.isPackaged },
    { type: 'separator' },
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { type: 'separator' },
    { role: 'togglefullscreen' },
  ]
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(process.platform === 'darwin' ? mac : []),
      { role: 'fileMenu' },
      { role: 'editMenu' },
      { label: 'View', submenu: view },
      { role: 'windowMenu' },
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
