import { copyFileSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { ROOT } from '../support/console.ts'

// electron-builder publishes no way to list what it would pack without downloading Electron.
const require = createRequire(import.meta.url)
const { AppInfo, Arch, LinuxPackager, Packager } = require('app-builder-lib')
const matching = require('app-builder-lib/out/fileMatcher.js')
const copying = require('app-builder-lib/out/util/appFileCopier.js')

/** Loads electron-builder.yml, with `changes` over it, and holds it to electron-builder's schema. */
export async function loadPackager(changes = {}) {
  const packager = new Packager({ projectDir: ROOT, config: changes })
  await packager.validateConfig()
  return packager
}

export interface PackedFile {
  source: string
  /** Its path in the archive. */
  name: string
  unpacked: boolean
}

/** What electron-builder's own matchers and module collector choose for a Linux build. */
export async function listPackedFiles(changes = {}): Promise<PackedFile[]> {
  const packager = await loadPackager(changes)
  packager._appInfo = new AppInfo(packager, null)
  const linux = new LinuxPackager(packager)
  const app = '/app'
  const out = join(ROOT, 'dist')
  const own = linux.platformSpecificBuildOptions
  const options = linux.createGetFileMatchersOptions(out, Arch[process.arch], own)
  const expand = options.macroExpander

  const files = matching.getMainFileMatchers(ROOT, app, expand, own, linux, out, false)
  const modules = matching.getNodeModuleFileMatcher(ROOT, app, expand, own, packager)
  const sets = await copying.computeFileSets(files, null, linux, false)
  // Through a linked node_modules, `npm list` misses optional packages.
  packager._appDir = dirname(realpathSync(join(ROOT, 'node_modules')))
  sets.push(...(await copying.computeNodeModuleFileSets(linux, modules)))
  await packager.tempDirManager.cleanup()
  const [unpack] = matching.getFileMatchers(packager.config, 'asarUnpack', app, options)
  const isUnpacked = unpack.createFilter()

  return sets.flatMap((set) =>
    set.files.map((source) => ({
      source,
      name: copying.getDestinationPath(source, set).slice(app.length + 1),
      unpacked: isUnpacked(source, set.metadata.get(source)),
    })),
  )
}

/**
 * Lays the files out as they are installed, with a folder for the archive. As in Electron, a program
 * cannot be run from inside it, and a library loads only if it was unpacked.
 */
export function stage(files: PackedFile[], folder: string): string {
  const place = (root: string, name: string) => {
    mkdirSync(dirname(join(folder, root, name)), { recursive: true })
    return join(folder, root, name)
  }
  for (const { source, name, unpacked } of files) {
    const unusable = name.endsWith('.node') ? !unpacked : name.endsWith('/bin/anvil')
    if (unusable) writeFileSync(place('app.asar', name), '')
    else copyFileSync(source, place('app.asar', name))
    if (unpacked) copyFileSync(source, place('app.asar.unpacked', name))
  }
  return join(folder, 'app.asar')
}
