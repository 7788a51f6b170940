import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, realpathSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, join, relative } from 'node:path'
import { buildPaths } from '../../src/main/hosts/build-paths.ts'
import { TRAY_STATES, trayImage } from '../../src/main/hosts/electron/tray-view.ts'
import { ROOT } from '../support/console.ts'

/** As the bundler writes them: a statement with no spaces to spare, or a lazy call. */
const IMPORT =
  /(?:^|[;}])(?:import|export)\b(?:[\w$\s{},*]*\bfrom)?["`]([^"`]+)["`]|\b(?:import|__require)\(["`]([^"`$]+)["`]\)/gm

/** `ws` tries these accelerators, and works without them. */
const OPTIONAL = new Set(['bufferutil', 'utf-8-validate'])

/** The bundles reached from the entries, lazily or not, and the packages that they import. */
function followImports(entries: string[]) {
  const bundles = new Set(entries)
  const packages = new Set<string>()
  for (const file of bundles) {
    const code = readFileSync(file, 'utf8').replace(/^\s*(\/\*|\*|\/\/).*$/gm, '')
    for (const [, eager, lazy] of code.matchAll(IMPORT)) {
      const name = eager ?? lazy
      if (name.startsWith('.')) bundles.add(join(dirname(file), name))
      else if (!isBuiltin(name) && name !== 'electron' && !OPTIONAL.has(name)) packages.add(name)
    }
  }
  return { bundles: [...bundles], packages: [...packages] }
}

/** Imports the packages in a Node that runs in `root`, and gives each file that it loaded. */
export function loadPackages(root: string, packages: string[]): string[] {
  const script = `
    import { createRequire, registerHooks } from 'node:module'
    import { fileURLToPath } from 'node:url'
    const loaded = new Set()
    registerHooks({
      load(url, context, next) {
        if (url.startsWith('file:')) loaded.add(fileURLToPath(url))
        return next(url, context)
      },
    })
    for (const name of ${JSON.stringify(packages)}) await import(name)
    console.log(JSON.stringify([...loaded, ...Object.keys(createRequire(import.meta.url).cache)]))`
  const args = ['--input-type=module', '--eval', script]
  return JSON.parse(execFileSync(process.execPath, args, { cwd: root, stdio: 'pipe' }).toString())
}

/** Each file that the built app loads, by its path from the project's root. */
export function listNeeds() {
  const main = join(ROOT, JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).main)
  const paths = buildPaths(dirname(main))
  const others = ['packaged.js', 'cli.js'].map((name) => join(dirname(main), name))
  const { bundles, packages } = followImports([main, paths.sandbox, ...others])
  const page = readdirSync(paths.renderer, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name !== 'licences.json')
    .map((entry) => join(entry.parentPath, entry.name))
  const images = TRAY_STATES.flatMap((state) => [
    trayImage(state, 'linux'),
    trayImage(state, 'darwin'),
  ])
    .flatMap((name) => [name, name.replace('.png', '@2x.png')])
    .concat('icon.png')
    .map((name) => join(paths.resources, name))

  const modules = realpathSync(join(ROOT, 'node_modules'))
  const files = [
    'package.json',
    ...[...bundles, paths.preload, ...page, ...images].map((file) => relative(ROOT, file)),
    ...loadPackages(ROOT, packages).map((file) => join('node_modules', relative(modules, file))),
  ]
  return { files: [...new Set(files)], packages }
}
