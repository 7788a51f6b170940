import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { StartAtLogin } from '../../../shared/contract/desktop.ts'
import { PlacardError } from '../../../shared/errors.ts'

export interface LoginItem {
  read: () => StartAtLogin
  write: (on: boolean) => void
}

/** How desktops record that an entry was switched off in their own settings. */
const SWITCHED_OFF = /^(Hidden\s*=\s*true|X-GNOME-Autostart-enabled\s*=\s*false)\s*$/m

/** Linux has no API for login items: a desktop runs the entries in its autostart folder. */
export function autostartEntry(file: string, command: string[]): LoginItem {
  return {
    read: () => (existsSync(file) && !SWITCHED_OFF.test(readFileSync(file, 'utf8')) ? 'on' : 'off'),
    write(on) {
      try {
        if (!on) return rmSync(file, { force: true })
        mkdirSync(dirname(file), { recursive: true })
        writeFileSync(file, entryText(command))
      } catch (cause) {
        const message = `${file} could not be changed. Check the folder’s free space and permissions.`
        throw new PlacardError('disk_error', message, { cause })
      }
    },
  }
}

function entryText(command: string[]): string {
  return [
    '[Desktop Entry]',
    'Type=Application',
    'Name=Placard',
    'Comment=Keeps watch on screens, campaigns and payments',
    `Exec=${command.map(quoted).join(' ')}`,
    'Terminal=false',
    '',
  ].join('\n')
}

/** An argument is unescaped twice: as the value of a key, and then as part of a command. */
function quoted(argument: string): string {
  const inCommand = argument.replace(/["`$\\]/g, '\\$&').replaceAll('%', '%%')
  return `"${inCommand.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`
}
