import { open } from 'node:fs/promises'
import { request as plainRequest } from 'node:http'
import { request as secureRequest } from 'node:https'
import { cancelled } from '../clock.ts'
import type { FileUpload } from '../host.ts'

const PART_BYTES = 256 * 1024

type Write = (part: Buffer, written: (error?: Error | null) => void) => void

/** Writes a file through one buffer, each part only when the last has been taken. */
export async function writeFileTo(write: Write, { path, signal, onProgress }: FileUpload) {
  const file = await open(path)
  try {
    const buffer = Buffer.allocUnsafe(PART_BYTES)
    for (let sent = 0; ;) {
      const { bytesRead } = await file.read(buffer, 0, PART_BYTES, sent)
      if (bytesRead === 0) return
      await new Promise<void>((resolve, reject) => {
        // A request that has ended may never answer a write.
        const stop = () => reject(cancelled())
        if (signal.aborted) return stop()
        signal.addEventListener('abort', stop)
        write(buffer.subarray(0, bytesRead), (error) => {
          signal.removeEventListener('abort', stop)
          if (error) reject(error)
          else resolve()
        })
      })
      onProgress((sent += bytesRead))
    }
  } finally {
    await file.close()
  }
}

/** A PUT with its `Content-Length`, which signed addresses commonly require. */
export function uploadDirectly(upload: FileUpload): Promise<number> {
  const { url, type, size, signal } = upload
  const send = new URL(url).protocol === 'https:' ? secureRequest : plainRequest
  return new Promise((resolve, reject) => {
    const headers = { 'content-type': type, 'content-length': size }
    const request = send(url, { method: 'PUT', headers, signal }, (reply) => {
      resolve(reply.statusCode ?? 0)
      // A refusal can come long before the end of the file.
      request.destroy()
    })
    request.on('error', reject)
    writeFileTo((part, written) => request.write(part, written), upload).then(
      () => request.end(),
      (error: Error) => request.destroy(error),
    )
  })
}
