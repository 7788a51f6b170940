import { crc32, deflateSync } from 'node:zlib'
import { cycle } from '../common/random.ts'

const COLOURS = [
  [76, 110, 245],
  [18, 184, 134],
  [250, 176, 5],
  [230, 73, 128],
  [121, 80, 242],
  [21, 170, 191],
]

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4)
  bytes.writeUInt32BE(value)
  return bytes
}

function chunk(name: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(name), data])
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))])
}

/** A PNG of diagonal stripes, in a colour that follows from `id`. */
export function drawPicture(id: number, width: number, height: number) {
  const colour = cycle(COLOURS, id)
  const palette = Buffer.from([...colour, ...colour.map((level) => (level + 255) >> 1)])
  const rows = Array.from({ length: height }, (_row, y) =>
    Buffer.from([0, ...Array.from({ length: width }, (_column, x) => Number((x + y) % 64 < 16))]),
  )
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.concat([uint32(width), uint32(height), Buffer.from([8, 3, 0, 0, 0])])),
    chunk('PLTE', palette),
    chunk('IDAT', deflateSync(Buffer.concat(rows))),
    chunk('IEND', Buffer.alloc(0)),
  ])
}
