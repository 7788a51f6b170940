import { createHmac } from 'node:crypto'

export const hmac = (secret: string, text: string | Buffer) =>
  createHmac('sha256', secret).update(text).digest('hex')

export function verseHeader(secret: string, body: string, at = Date.now()) {
  const t = Math.floor(at / 1000)
  return `t=${t},v1=${hmac(secret, `${t}.${body}`)}`
}

/** Posts as a service would, and gives the status. */
export async function post(url: string, headers: Record<string, string>, body: string) {
  const reply = await fetch(url, { method: 'POST', headers, body })
  await reply.text()
  return reply.status
}
