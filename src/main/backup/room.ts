import { statfs } from 'node:fs/promises'
import { diskFull } from './problems.ts'

/** Neither a backup nor a restore may take the last of the disk from a payment. */
const SPARE_BYTES = 32 * 1024 * 1024

export async function roomIn(folder: string): Promise<number> {
  const { bavail, bsize } = await statfs(folder)
  return bavail * bsize - SPARE_BYTES
}

/** The pieces, for as long as they fit: a backup can unpack to a thousand times its size. */
export async function* stopBeforeDiskFills(pieces: AsyncIterable<Buffer>, folder: string) {
  const usual = await roomIn(folder)
  // A small backup must still be restorable on a disk that is already low.
  let room = Math.max(usual, (usual + SPARE_BYTES) / 2)
  for await (const piece of pieces) {
    room -= piece.length
    if (room < 0) throw diskFull(folder)
    yield piece
  }
}
