import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { type AfterPackContext, build, type Configuration, Platform } from 'electron-builder'
import { ROOT } from '../run.js'
import { LinuxPackagerWithDeb } from './deb-target.ts'
import { NOTICES_FILE, thirdPartyNotices } from './notices.ts'

const DIST = join(ROOT, 'dist')
const DOWNLOADED = join(ROOT, 'node_modules', 'electron', 'dist')

/** Builds these targets for this system, or else the configured ones. Resolves with the files. */
export async function buildInstallers(targets: string[]): Promise<string[]> {
  const config = { ...configFromEnvironment(process.env), afterPack }
  // A feed's index from an earlier build would describe files that are about to be replaced.
  for (const name of existsSync(DIST) ? readdirSync(DIST) : []) {
    if (/^latest.*\.yml$/.test(name)) rmSync(join(DIST, name))
  }
  return build({
    projectDir: ROOT,
    targets: Platform.current().createTarget(targets),
    publish: 'never',
    config,
    platformPackagerFactory:
      process.platform === 'linux' ? (info) => new LinuxPackagerWithDeb(info) : undefined,
  })
}

/** What the environment adds to electron-builder.yml. */
export function configFromEnvironment(env: NodeJS.ProcessEnv): Configuration {
  const { ELECTRON_OVERRIDE_DIST_PATH: override, PLACARD_UPDATE_URL: feed } = env
  const runtime = override || (existsSync(DOWNLOADED) && DOWNLOADED)
  return {
    ...(runtime && runtimeIn(resolve(runtime))),
    ...(feed && { publish: { provider: 'generic', url: checkedFeed(feed) } }),
  }
}

function runtimeIn(folder: string) {
  const record = join(folder, 'version')
  if (!existsSync(record)) {
    throw new Error(`${folder} is not an Electron runtime: it has no “version” file.`)
  }
  const electronVersion = readFileSync(record, 'utf8').trim().replace(/^v/, '')
  return { electronDist: folder, electronVersion }
}

/** The feed gives both the installer and its checksum, so only TLS vouches for either. */
function checkedFeed(address: string): string {
  const url = URL.parse(address)
  const isLocal = url?.protocol === 'http:' && ['127.0.0.1', '[::1]'].includes(url.hostname)
  if (url?.protocol !== 'https:' && !isLocal) {
    throw new Error('PLACARD_UPDATE_URL must start with https://, or with http://127.0.0.1.')
  }
  if (url.username || url.password) {
    throw new Error('PLACARD_UPDATE_URL must hold no password: every installer would carry it.')
  }
  return url.href
}

function afterPack({ appOutDir, packager }: AfterPackContext) {
  const resources = packager.getResourcesDir(appOutDir)
  // electron-builder removes Electron's demo only from a runtime that it downloaded itself.
  rmSync(join(resources, 'default_app.asar'), { force: true })
  writeFileSync(join(resources, NOTICES_FILE), thirdPartyNotices(join(resources, 'app.asar')))
}
