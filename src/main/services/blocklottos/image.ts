import { imageSize } from 'image-size'
import { type BannerSize, MAX_BANNER_BYTES } from '../../../shared/contract/banners.ts'
import { invalidField } from '../../../shared/errors.ts'

export interface BannerImage {
  bytes: Buffer<ArrayBuffer>
  mediaType: string
  extension: string
  width: number
  height: number
}

/** Matched first, so that no other format's parser ever sees the file. */
const FORMATS = [
  { mediaType: 'image/png', extension: 'png', signature: /^89504e470d0a1a0a/ },
  { mediaType: 'image/jpeg', extension: 'jpg', signature: /^ffd8ff/ },
  { mediaType: 'image/gif', extension: 'gif', signature: /^474946383[79]61/ },
  { mediaType: 'image/webp', extension: 'webp', signature: /^52494646.{8}57454250/ },
]

const refuse = (message: string) => invalidField('imageBase64', message)

/** Reads an image by its content. A data URL and line-wrapped base64 are both accepted. */
export function readImage(base64: string): BannerImage {
  const text = base64.trim().replace(/^data:[^,]{0,100},/, '')
  if (/[^\w\s+/=-]/.test(text)) throw refuse('The image is not base64. Encode the file’s bytes.')
  const bytes = Buffer.from(text, 'base64')
  if (bytes.length > MAX_BANNER_BYTES) {
    throw refuse('The image is over 2 MB. Save it smaller and choose it again.')
  }
  const format = FORMATS.find(({ signature }) => signature.test(bytes.toString('hex', 0, 12)))
  if (!format) throw refuse('That file is not a JPEG, PNG, GIF or WebP image. Save it as one.')
  try {
    const { width, height } = imageSize(bytes)
    return { bytes, mediaType: format.mediaType, extension: format.extension, width, height }
  } catch {
    throw refuse('The image is damaged or cut short. Save it again.')
  }
}

export function requireSize({ width, height }: BannerImage, size: BannerSize): void {
  if (width === size.width && height === size.height) return
  throw refuse(
    `The image is ${width}×${height} pixels, and this size needs exactly ${size.width}×${size.height}. Resize it, or choose another size.`,
  )
}
