import { hash } from 'node:crypto'
import {
  chmodSync,
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { gzipSync } from 'node:zlib'
import manifest from '../../package.json' with { type: 'json' }
import { APP_ID } from '../../src/main/hosts/electron/app-id.ts'
import { headlessSwitches } from '../../src/main/hosts/headless.ts'
import { ROOT } from '../run.js'
import { NOTICES_FILE } from './notices.ts'

/** Where the deb puts the app. The files in resources/linux name it too. */
export const APP_DIR = '/usr/lib/placard'
export const PROGRAM = `${APP_DIR}/placard-desktop`

const DOCS = '/usr/share/doc/placard'
const ICONS = '/usr/share/icons/hicolor'
const MAINTAINER = 'Placard maintainers <maintainers@placard.invalid>'

const COMMAND = `#!/bin/sh
exec ${PROGRAM} ${headlessSwitches('cli').join(' ')} "$@"
`

interface Options {
  /** The app as electron-builder packed it. */
  appDir: string
  /** An empty folder, which becomes the deb's `/`. */
  root: string
  architecture: string
}

/** Lays out every file of the deb, ready for `dpkg-deb --build`. */
export function layOutDeb({ appDir, root, architecture }: Options): void {
  const source = (...path: string[]) => readFileSync(join(ROOT, ...path))
  const linux = (name: string) => source('resources', 'linux', name)
  function put(path: string, content: string | Buffer) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), content)
  }
  function moveToDocs(from: string, name: string) {
    put(`${DOCS}/${name}.gz`, compress(readFileSync(join(root, APP_DIR, from))))
    rmSync(join(root, APP_DIR, from))
  }

  // The filter drops links to nowhere, which a repackaged runtime can have.
  cpSync(appDir, join(root, APP_DIR), {
    recursive: true,
    verbatimSymlinks: true,
    filter: existsSync,
  })
  // electron-updater reads this to learn how to install an update.
  put(`${APP_DIR}/resources/package-type`, 'deb')
  put(`${APP_DIR}/resources/apparmor-profile`, linux('apparmor-profile'))

  put('/usr/bin/placard', COMMAND)
  symlinkSync(relative('/usr/bin', PROGRAM), join(root, '/usr/bin/placard-desktop'))
  put(`/usr/share/applications/${APP_ID}.desktop`, linux('launcher.desktop'))
  put(`${ICONS}/scalable/apps/${APP_ID}.svg`, source('resources', 'icon.svg'))
  for (const name of readdirSync(join(ROOT, 'resources', 'icons'))) {
    put(`${ICONS}/${name.replace('.png', '')}/apps/${APP_ID}.png`, source('resources/icons', name))
  }

  const version = debianVersion(manifest.version)
  const maintainer = process.env.PLACARD_MAINTAINER || MAINTAINER
  put(`${DOCS}/copyright`, `${String(source('LICENSE'))}\nOther parts: see ${NOTICES_FILE}.gz.\n`)
  put(`${DOCS}/changelog.gz`, compress(changelog(version, maintainer)))
  put(`${DOCS}/examples/placard.service`, source('docs', 'placard.service'))
  moveToDocs(`resources/${NOTICES_FILE}`, NOTICES_FILE)
  moveToDocs('LICENSE.electron.txt', 'LICENSE.electron.txt')
  moveToDocs('LICENSES.chromium.html', 'LICENSES.chromium.html')
  put('/usr/share/lintian/overrides/placard', linux('lintian-overrides'))

  const files = pathsIn(root).filter((path) => lstatSync(path).isFile())
  const kibibytes = files.reduce((sum, path) => sum + Math.ceil(lstatSync(path).size / 1024), 0)
  // A list may be folded in the source, but not in a package.
  const fields = String(linux('control')).replace(/^Depends:.*(\n .*)*/m, (list) =>
    list.replaceAll('\n', ''),
  )
  put('/DEBIAN/md5sums', files.map((path) => `${md5(path)}  ${relative(root, path)}\n`).join(''))
  put(
    '/DEBIAN/control',
    `Package: placard\nVersion: ${version}\nArchitecture: ${architecture}\n` +
      `Maintainer: ${maintainer}\nInstalled-Size: ${kibibytes}\n${fields}`,
  )
  for (const script of ['postinst', 'postrm']) put(`/DEBIAN/${script}`, linux(script))
  setModes(root)
}

/** Debian sorts `1.0.0~beta` before `1.0.0`, as npm does `1.0.0-beta`. */
export const debianVersion = (version: string) => version.replaceAll('-', '~')

const compress = (content: string | Buffer) => gzipSync(content, { level: 9 })
const md5 = (path: string) => hash('md5', readFileSync(path))

const pathsIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .toSorted()
    .map((name) => join(folder, name))

function changelog(version: string, maintainer: string) {
  const date = new Date().toUTCString().replace('GMT', '+0000')
  return `placard (${version}) stable; urgency=medium\n\n  * Release ${version}.\n\n -- ${maintainer}  ${date}\n`
}

/** The same modes whatever the builder's umask. */
function setModes(root: string) {
  const isLibrary = /\.(node|so[.\d]*)$/
  const scripts = ['/usr/bin/placard', '/DEBIAN/postinst', '/DEBIAN/postrm']
  for (const path of [root, ...pathsIn(root)]) {
    const stats = lstatSync(path)
    if (stats.isSymbolicLink()) continue
    const isProgram = (stats.mode & 0o100) !== 0 && !isLibrary.test(path)
    chmodSync(path, stats.isDirectory() || isProgram ? 0o755 : 0o644)
  }
  for (const script of scripts) chmodSync(join(root, script), 0o755)
  // Chromium's sandbox falls back on this helper where users may not make namespaces.
  chmodSync(join(root, APP_DIR, 'chrome-sandbox'), 0o4755)
}
