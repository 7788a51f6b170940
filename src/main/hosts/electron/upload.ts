import { net, session } from 'electron'
import type { FileUpload } from '../../host.ts'
import { uploadDirectly, writeFileTo } from '../../net/upload.ts'

/**
 * Chromium holds a whole body in memory unless it is sent chunked, with no length, which some
 * storage hosts refuse. So it is used only where Node cannot get through: behind a proxy, or where
 * only the system trusts the certificate.
 */
export async function upload(file: FileUpload): Promise<number> {
  const proxy = await session.defaultSession.resolveProxy(file.url)
  if (proxy !== 'DIRECT') return uploadChunked(file)
  return uploadDirectly(file).catch((error: NodeJS.ErrnoException) => {
    if (!/CERT|SIGNATURE/.test(error.code ?? '')) throw error
    return uploadChunked(file)
  })
}

function uploadChunked(file: FileUpload): Promise<number> {
  const { url, type, signal } = file
  return new Promise((resolve, reject) => {
    signal.throwIfAborted()
    const request = net.request({ url, method: 'PUT', redirect: 'error', credentials: 'omit' })
    const fail = (error: unknown) => {
      reject(new Error('The upload stopped.', { cause: error }))
      request.abort()
    }
    request.chunkedEncoding = true
    request.setHeader('content-type', type)
    request.on('error', fail)
    request.on('response', (reply) => {
      resolve(reply.statusCode)
      reply.on('error', fail)
      request.abort()
    })
    signal.addEventListener('abort', fail, { once: true })
    writeFileTo((part, written) => request.write(part, undefined, written), file).then(
      () => request.end(),
      fail,
    )
  })
}
