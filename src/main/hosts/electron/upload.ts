import { readFile } from 'node:fs/promises'
import { type ClientRequest, net, type Session } from 'electron'
import { PlacardError } from '../../../shared/errors.ts'
import type { FileUpload } from '../../host.ts'
import { uploadDirectly, writeFileTo } from '../../net/upload.ts'

/** Chromium states a body's length only if it holds the whole body in memory. */
const HELD_MB = 100

const PROGRESS_MS = 250
const LENGTH_REQUIRED = 411

/**
 * Node streams a file and states its length. Chromium is used only where Node cannot get through:
 * behind a proxy, or where only the system trusts the certificate.
 */
export async function upload(file: FileUpload, session: Session): Promise<number> {
  const proxy = await session.resolveProxy(file.url)
  if (proxy !== 'DIRECT') return uploadThroughChromium(file, session)
  return uploadDirectly(file).catch((error: NodeJS.ErrnoException) => {
    if (!/CERT|SIGNATURE/.test(error.code ?? '')) throw error
    return uploadThroughChromium(file, session)
  })
}

async function uploadThroughChromium(file: FileUpload, session: Session): Promise<number> {
  if (file.size <= HELD_MB * 2 ** 20) return put(file, session, sendWhole)
  // A host that wants a length may hang up before its refusal can be read.
  const status = await put(file, session, sendInChunks).catch((cause: unknown) => {
    if (file.signal.aborted) throw cause
    throw lengthRefusal(file, 'hung up, which it may do for that reason')
  })
  if (status === LENGTH_REQUIRED) throw lengthRefusal(file, 'refused that (HTTP 411)')
  return status
}

function lengthRefusal({ url }: FileUpload, outcome: string) {
  const message = `Through this network’s proxy, a file over ${HELD_MB} MB is sent without its length, and ${new URL(url).host} ${outcome}. Export it smaller, or upload it from another network.`
  return new PlacardError('service_rejected', message)
}

type Send = (request: ClientRequest, file: FileUpload, ended: AbortSignal) => Promise<void>

const sendWhole: Send = async (request, { path, signal, onProgress }, ended) => {
  const body = await readFile(path, { signal })
  if (ended.aborted) return
  request.end(body)
  let reported = 0
  const watch = setInterval(() => {
    const { current } = request.getUploadProgress()
    if (current > reported) onProgress((reported = current))
  }, PROGRESS_MS)
  ended.addEventListener('abort', () => clearInterval(watch))
}

const sendInChunks: Send = async (request, file, ended) => {
  request.chunkedEncoding = true
  const write: Parameters<typeof writeFileTo>[0] = (part, written) =>
    // A write that fails is followed by the reply or by the request's own error, which say why.
    request.write(part, undefined, (error?: unknown) => error || written())
  await writeFileTo(write, { ...file, signal: ended })
  request.end()
}

async function put(file: FileUpload, session: Session, send: Send): Promise<number> {
  const { url, type, signal } = file
  signal.throwIfAborted()
  const request = net.request({
    url,
    session,
    method: 'PUT',
    redirect: 'error',
    credentials: 'omit',
  })
  const ended = new AbortController()
  try {
    return await new Promise((resolve, reject) => {
      request.setHeader('content-type', type)
      request.on('error', reject)
      request.on('response', (reply) => resolve(reply.on('error', reject).statusCode))
      const stop = () => reject(new Error('The upload was stopped.'))
      signal.addEventListener('abort', stop, { signal: ended.signal })
      send(request, file, ended.signal).catch(reject)
    })
  } finally {
    ended.abort()
    request.abort()
  }
}
