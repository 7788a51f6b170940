import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { extractFile, listPackage } from '@electron/asar'
import { z } from 'zod'
import { ROOT } from '../run.js'

export const NOTICES_FILE = 'THIRD-PARTY-NOTICES.txt'

/** Vite writes this beside each bundle, from the modules that went into it. */
const BUNDLED_LICENCES = 'licences.json'

const BUNDLES = ['main', 'preload', 'renderer']

const notice = z.object({
  name: z.string(),
  version: z.string(),
  identifier: z.string().optional(),
  text: z.string().optional(),
})
type Notice = z.infer<typeof notice>

const manifest = z.object({
  name: z.string(),
  version: z.string(),
  license: z.string().optional(),
})

const PACKAGE_MANIFEST = /node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+[/\\]package\.json$/
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i

const HEADING = `Placard includes the software below, each part under its own licence. Each is unchanged, and
its source is in, or is named by, the npm package of that name and version.

It also includes Electron and Chromium. Their notices are in LICENSE.electron.txt and
LICENSES.chromium.html.`

/** The notices of everything that is in the bundles, or beside them in the app's archive. */
export const thirdPartyNotices = (archive: string) =>
  formatNotices([...bundledPackages(), ...packagesIn(archive)])

export function bundledPackages(): Notice[] {
  return BUNDLES.flatMap((bundle) => {
    const list = readFileSync(join(ROOT, 'out', bundle, BUNDLED_LICENCES), 'utf8')
    return notice.array().parse(JSON.parse(list))
  })
}

function packagesIn(archive: string): Notice[] {
  const files = listPackage(archive, { isPack: false }).map((file) => file.slice(1))
  const read = (file: string) => extractFile(archive, file).toString()
  return files
    .filter((file) => PACKAGE_MANIFEST.test(file))
    .map((file) => {
      const { name, version, license } = manifest.parse(JSON.parse(read(file)))
      const folder = file.slice(0, -'package.json'.length)
      const texts = files
        .filter((each) => each.startsWith(folder) && LICENCE_FILE.test(each.slice(folder.length)))
        .map((each) => read(each).trim())
      return { name, version, identifier: license, text: texts.join('\n\n') || undefined }
    })
}

/** One section for each package, by name. A package that names no licence stops the build. */
export function formatNotices(notices: Notice[]): string {
  const byTitle = new Map(notices.map((each) => [`${each.name} ${each.version}`, each]))
  const sections = [...byTitle]
    .toSorted(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([title, { identifier, text }]) => {
      if (!identifier && !text) throw new Error(`${title} has no licence, so it cannot be shipped.`)
      const body = text ?? 'Its package names this licence, and holds no licence file.'
      return `${title}${identifier ? ` (${identifier})` : ''}\n\n${body}`
    })
  return `${[HEADING, ...sections].join(`\n\n${'-'.repeat(79)}\n\n`)}\n`
}
