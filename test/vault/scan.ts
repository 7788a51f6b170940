import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'

/** The secret as text, and in each encoding that might pass for encryption at a glance. */
function disguises(secret: string): Buffer[] {
  const hex = /^0x([\da-f]+)$/.exec(secret)?.[1]
  const forms = hex ? [Buffer.from(hex), Buffer.from(hex, 'hex')] : [Buffer.from(secret)]
  const encoded = forms.flatMap((bytes) => [
    bytes.toString('hex'),
    bytes.toString('hex').toUpperCase(),
    // Base64 depends on what precedes the secret: try its three alignments, less the last group.
    ...[0, 1, 2].flatMap((skip) =>
      (['base64', 'base64url'] as const).map((base) =>
        bytes.subarray(skip).toString(base).slice(0, -4),
      ),
    ),
  ])
  return [...forms, Buffer.from(secret, 'utf16le'), ...encoded.map((text) => Buffer.from(text))]
}

/** The names of the secrets that are in these bytes. */
export function secretsIn(bytes: Buffer, secrets: Record<string, string>): string[] {
  return Object.entries(secrets)
    .filter(([, secret]) => disguises(secret).some((form) => bytes.includes(form)))
    .map(([name]) => name)
}

/** Every file under a folder, with the names of the secrets that it gives away. */
export function scan(folder: string, secrets: Record<string, string>): Record<string, string[]> {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [relative(folder, path), secretsIn(readFileSync(path), secrets)]),
  )
}
