import { app, protocol, type Session, session } from 'electron'
import { servePageFiles } from '../page-files.ts'

const SCHEME = 'placard'

/** Under `npm run dev` the page comes from Vite, which reloads it. An installed app never does. */
const DEV_SERVER = app.isPackaged ? null : URL.parse(process.env.ELECTRON_RENDERER_URL ?? '')

export const APP_ORIGIN = DEV_SERVER?.origin ?? `${SCHEME}://app`

/** For the copy buttons. Reading the clipboard stays denied. */
const ALLOWED_PERMISSION = 'clipboard-sanitized-write'

/** Must be called before the app is ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ])
}

/** The window's own session: it has the built page and no network. The core has another. */
export function openPageSession(rendererDir: string): Session {
  const page = session.fromPartition('persist:console')
  const pageFile = servePageFiles(rendererDir, "'none'")

  page.protocol.handle(SCHEME, ({ url }) =>
    url.startsWith(`${SCHEME}://app/`)
      ? pageFile(new URL(url).pathname)
      : new Response(null, { status: 404 }),
  )
  page.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: /^(https?|wss?|file):/.test(url) && new URL(url).host !== DEV_SERVER?.host })
  })
  page.setPermissionRequestHandler((_contents, permission, decide) => {
    decide(permission === ALLOWED_PERMISSION)
  })
  page.setPermissionCheckHandler((_contents, permission) => permission === ALLOWED_PERMISSION)
  return page
}
