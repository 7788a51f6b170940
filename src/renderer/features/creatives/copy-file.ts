import { CHUNK_BYTES } from '../../../shared/contract/creatives.ts'
import { hasCode } from '../../../shared/errors.ts'
import { base64Of } from '../../app/base64-of.ts'
import { call } from '../../app/bridge.ts'
import { showError } from '../../app/data.ts'

/** Hands a file to the core a part at a time. It belongs to no view, so it outlives the form. */
export async function copyFile(id: string, file: File): Promise<void> {
  try {
    for (let offset = 0; offset < file.size; offset += CHUNK_BYTES) {
      const data = await base64Of(file.slice(offset, offset + CHUNK_BYTES))
      await call('uploads.append', { id, offset, data })
    }
  } catch (error) {
    // The upload was cancelled or dismissed, or its own row gives the reason.
    if (hasCode(error, 'conflict', 'not_found', 'disk_error')) return
    showError(new Error(`${file.name} was not read. ${(error as Error).message} Add it again.`))
    await call('uploads.cancel', { id }).catch(() => {})
  }
}
