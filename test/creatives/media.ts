import {
  BufferTarget,
  EncodedPacket,
  EncodedVideoPacketSource,
  Mp4OutputFormat,
  Output,
} from 'mediabunny'

const [WIDTH, HEIGHT] = [320, 180]

/** Has the browser encode one landscape picture, as a JPEG, a PNG and a VP9 key frame. */
export async function createMedia(page) {
  const encoded = await page.evaluate(
    async ([width, height]) => {
      const canvas = new OffscreenCanvas(width, height)
      const context = canvas.getContext('2d')
      for (const [index, colour] of ['#e8590c', '#fab005', '#1098ad', '#364fc7'].entries()) {
        context.fillStyle = colour
        context.fillRect((index * width) / 4, 0, width / 4, height)
      }
      const frame = await new Promise((resolve, reject) => {
        const encoder = new VideoEncoder({ output: resolve, error: reject })
        encoder.configure({ codec: 'vp09.00.10.08', width, height })
        encoder.encode(new VideoFrame(canvas, { timestamp: 0 }), { keyFrame: true })
        void encoder.flush()
      })
      const vp9 = new Uint8Array(frame.byteLength)
      frame.copyTo(vp9)
      const still = async (type) => [
        ...new Uint8Array(await (await canvas.convertToBlob({ type })).arrayBuffer()),
      ]
      return { vp9: [...vp9], jpeg: await still('image/jpeg'), png: await still('image/png') }
    },
    [WIDTH, HEIGHT],
  )

  async function video(seconds, rotation = 0) {
    const format = new Mp4OutputFormat({ fastStart: 'in-memory' })
    const output = new Output({ format, target: new BufferTarget() })
    const source = new EncodedVideoPacketSource('vp9')
    output.addVideoTrack(source, { rotation })
    await output.start()
    const decoderConfig = { codec: 'vp09.00.10.08', codedWidth: WIDTH, codedHeight: HEIGHT }
    for (let index = 0; index < 4; index++) {
      const each = seconds / 4
      const packet = new EncodedPacket(Uint8Array.from(encoded.vp9), 'key', index * each, each)
      await source.add(packet, { decoderConfig })
    }
    await output.finalize()
    return Buffer.from(output.target.buffer)
  }

  /** The JPEG with an EXIF segment that holds nothing but this orientation. */
  function photo(orientation) {
    const tiff = `4d4d002a00000008 0001 0112000300000001 000${orientation}0000 00000000`
    const exif = Buffer.from(`ffe10022 457869660000 ${tiff}`.replaceAll(' ', ''), 'hex')
    const jpeg = Buffer.from(encoded.jpeg)
    return Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)])
  }

  return { video, photo, png: Buffer.from(encoded.png) }
}
