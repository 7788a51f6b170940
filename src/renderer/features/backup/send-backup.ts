import { BACKUP_PART_BYTES } from '../../../shared/contract/backup.ts'
import { base64Of } from '../../app/base64-of.ts'
import { call } from '../../app/bridge.ts'

/** Hands a backup to the host a part at a time, and returns the id that it has there. */
export async function sendBackup(
  file: File,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<string> {
  const { id } = await call('restore.begin', { size: file.size })
  for (let offset = 0; offset < file.size; offset += BACKUP_PART_BYTES) {
    onProgress(offset / file.size)
    const data = await base64Of(file.slice(offset, offset + BACKUP_PART_BYTES)).catch(() => {
      throw new Error(`${file.name} was moved or changed. Choose it again.`)
    })
    await call('restore.append', { id, offset, data })
    signal.throwIfAborted()
  }
  return id
}
