import { createCipheriv, createDecipheriv } from 'node:crypto'
import { promisify } from 'node:util'
import { constants, deflateRaw, inflateRaw } from 'node:zlib'
import { type Read, readExactly } from './header.ts'
import { refusal } from './problems.ts'

/** Room for the largest vault, which travels in one chunk. */
const LARGEST_CHUNK = 8 * 1024 * 1024
const TAG_BYTES = 16

export interface ChunkKey {
  key: Uint8Array
  /** The header's, so that chunks open under no other header. */
  digest: Buffer
}

/** A chunk opens only at its own position. */
function nonceAt(position: number): Buffer {
  const nonce = Buffer.alloc(12)
  nonce.writeUInt32BE(position, 8)
  return nonce
}

function seal({ key, digest }: ChunkKey, position: number, plain: Buffer): Buffer {
  const cipher = createCipheriv('aes-256-gcm', key, nonceAt(position)).setAAD(digest)
  const length = Buffer.alloc(4)
  length.writeUInt32BE(plain.length)
  return Buffer.concat([length, cipher.update(plain), cipher.final(), cipher.getAuthTag()])
}

/** Each piece compressed and sealed, then an empty chunk that proves the end. */
export async function* sealChunks(
  key: ChunkKey,
  pieces: AsyncIterable<Buffer>,
): AsyncGenerator<Buffer> {
  let position = 0
  for await (const piece of pieces) {
    const packed = await promisify(deflateRaw)(piece, { level: constants.Z_BEST_SPEED })
    yield seal(key, position++, packed)
  }
  yield seal(key, position, Buffer.alloc(0))
}

/** The pieces, each authenticated before it is given. The file is whole only if this ends. */
export async function* openChunks(
  { key, digest }: ChunkKey,
  read: Read,
): AsyncGenerator<Buffer, void> {
  for (let position = 0; ; position++) {
    const length = (await readExactly(read, 4)).readUInt32BE()
    if (length > LARGEST_CHUNK) throw refusal('altered')
    const sealed = await readExactly(read, length + TAG_BYTES)
    let piece: Buffer
    try {
      const decipher = createDecipheriv('aes-256-gcm', key, nonceAt(position))
      decipher.setAAD(digest).setAuthTag(sealed.subarray(length))
      const packed = Buffer.concat([decipher.update(sealed.subarray(0, length)), decipher.final()])
      if (length === 0) break
      piece = await promisify(inflateRaw)(packed, { maxOutputLength: LARGEST_CHUNK })
    } catch (error) {
      throw refusal('altered', error)
    }
    yield piece
  }
  if ((await read(1)).length > 0) throw refusal('altered')
}
