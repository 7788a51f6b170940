import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { getMimeType } from 'hono/utils/mime'

/** The names the bundler gives. No segment starts with a dot, so none leads out of the folder. */
const BUILT_FILE = /^(\/[\w-][\w.-]*)+$/

/** Serves the built renderer. `connect` is where the page may send requests. */
export function servePageFiles(rendererDir: string, connect: "'self'" | "'none'") {
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    // Mantine sets its theme through style elements and attributes.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    'media-src blob:',
    "font-src 'self' data:",
    `connect-src ${connect}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ')

  return async (pathname: string): Promise<Response> => {
    const name = pathname === '/' ? '/index.html' : pathname
    const body =
      BUILT_FILE.test(name) && (await readFile(join(rendererDir, name)).catch(() => null))
    if (!body) return new Response('Placard has no such page.', { status: 404 })
    return new Response(body, {
      headers: {
        'Content-Type': getMimeType(name) ?? 'application/octet-stream',
        'Content-Security-Policy': policy,
        // Assets carry a hash of their content in their names.
        'Cache-Control': name.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-store',
        'Cross-Origin-Opener-Policy': 'same-origin',
        'Cross-Origin-Resource-Policy': 'same-origin',
        'Referrer-Policy': 'no-referrer',
        'X-Content-Type-Options': 'nosniff',
      },
    })
  }
}
