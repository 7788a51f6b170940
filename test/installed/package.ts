import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { APP_DIR } from '../../scripts/packaging/deb-tree.ts'

/** A file that only the earlier package has, so that an upgrade can be seen to take it away. */
export const OBSOLETE = `${APP_DIR}/obsolete`

export const output = (program: string, ...args: string[]) =>
  execFileSync(program, args, { encoding: 'utf8' }).trim()

/** `npm run try-deb` has asked before sudo is used. */
export function apt(...args: string[]) {
  const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-y', ...args]
  const [program, ...rest] = process.getuid() === 0 ? command : ['sudo', ...command]
  output(program, ...rest, '-o', 'DPkg::Lock::Timeout=120')
}

export const install = (deb: string) =>
  apt('install', '--no-install-recommends', '--no-remove', deb)

export const installedField = (name: string) =>
  output('dpkg-query', '--show', `--showformat=\${${name}}`, 'placard')

export const installedFiles = () => output('dpkg-query', '--listfiles', 'placard').split('\n')

/** The same deb under a lower version, written into `folder`. */
export function repackAsEarlier(deb: string, folder: string) {
  const root = join(folder, 'earlier')
  output('dpkg-deb', '--raw-extract', deb, root)
  const control = join(root, 'DEBIAN', 'control')
  writeFileSync(control, readFileSync(control, 'utf8').replace(/^Version: .*/m, '$&~earlier'))
  writeFileSync(join(root, OBSOLETE), '')
  output('dpkg-deb', '--root-owner-group', '-Znone', '--build', root, `${root}.deb`)
  rmSync(root, { recursive: true })
  return `${root}.deb`
}

/** The packages that own the system libraries that the installed binaries link to directly. */
export function linkedPackages(): string[] {
  const files = installedFiles().filter((file) => file.startsWith(`${APP_DIR}/`))
  const shipped = new Set(files.map((file) => file.split('/').at(-1)))
  const libraries = files
    .flatMap((file) => [...String(spawnSync('readelf', ['-d', file]).stdout).matchAll(NEEDED)])
    .map(([, library]) => library)
    .filter((library) => !shipped.has(library))
  const patterns = [...new Set(libraries)].map((library) => `*/lib/*-linux-gnu/${library}`)
  const owners = output('dpkg-query', '--search', ...patterns).matchAll(/^([^\s:]+):\w+: /gm)
  return [...new Set([...owners].map(([, name]) => name))]
}

const NEEDED = /\(NEEDED\).*\[(.+)\]/g
