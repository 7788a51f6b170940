import { copyFileSync, linkSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { findElectron } from '../../../scripts/electron-binary.js'
import { ROOT } from '../../support/console.ts'

/**
 * Lays this checkout out in `folder` as an installer would, without copying it. Electron counts an
 * app as packaged if its program has another name.
 */
export function layOutAsPackaged(folder: string) {
  const electron = findElectron()!
  const program = join(folder, 'placard-desktop')
  const resources = join(folder, 'resources')
  mkdirSync(resources, { recursive: true })
  for (const name of readdirSync(dirname(electron))) {
    if (name === 'resources' || name === basename(electron)) continue
    symlinkSync(join(dirname(electron), name), join(folder, name))
  }
  try {
    linkSync(electron, program)
  } catch {
    copyFileSync(electron, program)
  }
  symlinkSync(ROOT, join(resources, 'app'))
  return { program, resources }
}
