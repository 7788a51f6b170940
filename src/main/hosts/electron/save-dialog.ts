import { existsSync } from 'node:fs'
import { basename, extname, join } from 'node:path'
import { app } from 'electron'
import { getMimeType } from 'hono/utils/mime'
import type { ConsoleWindow } from './window.ts'

/** Asks where to save a file that is offered as `name`. Null if the operator declines. */
export async function chooseSavePath(window: ConsoleWindow, name: string): Promise<string | null> {
  const extension = extname(name).slice(1)
  let defaultPath = inDownloads(name)
  for (;;) {
    const { canceled, filePath } = await window.askWhereToSave({
      title: 'Save as',
      defaultPath,
      // Without a filter, Windows drops the extension from a name that is typed over.
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    if (canceled) return null
    const path = withExtension(filePath, extension)
    // The dialog has asked about replacing only the name that was typed.
    if (path === filePath || !existsSync(path) || (await mayReplace(window, path))) return path
    defaultPath = path
  }
}

/** Linux's dialogs add no extension. A dot in a name, as in "fleet v1.2", does not begin one. */
function withExtension(path: string, extension: string): string {
  const typed = extname(path).toLowerCase()
  const hasOne = typed === `.${extension.toLowerCase()}` || getMimeType(typed) !== undefined
  return hasOne || !extension ? path : `${path.replace(/\.$/, '')}.${extension}`
}

async function mayReplace(window: ConsoleWindow, path: string): Promise<boolean> {
  const { response } = await window.ask({
    type: 'question',
    title: 'Replace the file?',
    message: `“${basename(path)}” already exists.`,
    buttons: ['Choose another name', 'Replace'],
    defaultId: 0,
    cancelId: 0,
    noLink: true,
  })
  return response === 1
}

function inDownloads(name: string): string {
  try {
    return join(app.getPath('downloads'), name)
  } catch {
    // The system has no such folder, as when Windows keeps it on a drive that is away.
    return name
  }
}
