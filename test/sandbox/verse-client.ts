import type { TestSandbox } from '../support/sandbox.ts'

/** Bare requests to the VERSE stand-in, so that these tests do not lean on the real client. */
export function verseClient({ manifest }: TestSandbox, token = manifest.verseTokens.full) {
  return async (method: string, path: string, body?: unknown, key?: string) => {
    const reply = await fetch(manifest.accounts[0].baseUrl + path, {
      method,
      headers: { Authorization: `Bearer ${token}`, ...(key && { 'Idempotency-Key': key }) },
      body: body === undefined ? undefined : JSON.stringify(body),
    })
    const text = await reply.text()
    return { status: reply.status, headers: reply.headers, body: text ? JSON.parse(text) : null }
  }
}
