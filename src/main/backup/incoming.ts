import { randomUUID } from 'node:crypto'
import { appendFile, mkdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { invalidField, PlacardError } from '../../shared/errors.ts'
import { workFolder } from './create.ts'
import { explainDiskError } from './problems.ts'

/** The one backup that a page is sending, since it cannot name a path. Callers take turns. */
export function createIncoming(profileDir: string) {
  const path = join(workFolder(profileDir), 'incoming')
  let file: { id: string; size: number; received: number } | undefined

  function get(id: string) {
    if (file?.id === id) return file
    throw new PlacardError('not_found', 'Placard no longer has that backup. Choose the file again.')
  }

  async function discard() {
    file = undefined
    await rm(path, { force: true })
  }

  async function writing(work: () => Promise<void>) {
    try {
      await work()
    } catch (error) {
      await discard().catch(() => {})
      throw explainDiskError(error, profileDir)
    }
  }

  return {
    discard,
    async begin(size: number) {
      await writing(async () => {
        await mkdir(workFolder(profileDir), { recursive: true, mode: 0o700 })
        await writeFile(path, '', { mode: 0o600 })
      })
      file = { id: randomUUID(), size, received: 0 }
      return { id: file.id }
    },
    async append({ id, offset, data }: { id: string; offset: number; data: string }) {
      const current = get(id)
      const part = Buffer.from(data, 'base64')
      if (offset !== current.received) {
        throw invalidField('offset', `Go on from byte ${current.received}.`)
      }
      if (offset + part.length > current.size) {
        throw invalidField('data', 'This is past the end of the file.')
      }
      await writing(() => appendFile(path, part))
      current.received += part.length
    },
    /** The path of the file, once all of it has come. */
    whole(id: string): string {
      const { size, received } = get(id)
      if (received === size) return path
      throw new PlacardError(
        'conflict',
        `Only ${received} of ${size} bytes have come. Send the rest.`,
      )
    },
  }
}
