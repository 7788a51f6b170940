import { hasCode } from '../../../shared/errors.ts'
import type { Downloads, OfferedFile } from '../../files/downloads.ts'
import { refusal } from './refusal.ts'

/** The path is its own proof: it is unguessable, works once, and came from a signed-in call. */
export function downloadResponse(take: Downloads['take'], path: string): Response {
  let file: OfferedFile
  try {
    file = take(path)
  } catch (error) {
    if (hasCode(error, 'not_found')) return refusal(error.toJSON())
    throw error
  }
  const name = encodeURIComponent(file.name).replace(/[()]/g, (mark) =>
    mark === '(' ? '%28' : '%29',
  )
  return new Response(ReadableStream.from(bytesOf(file)), {
    headers: {
      'Content-Type': file.type,
      'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
      // Chunked, so that a failure part way is a broken transfer and never a short, whole-looking file.
      'Transfer-Encoding': 'chunked',
      'Cache-Control': 'no-store',
      'X-Content-Type-Options': 'nosniff',
    },
  })
}

async function* bytesOf(file: OfferedFile) {
  for await (const chunk of file.content())
    yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk
}
