import {
  examineImage,
  HEAVY_IMAGE,
  type ImageFacts,
  MAX_BANNER_BYTES,
  misfit,
} from '../../../shared/banner-image.ts'
import type { BannerSize } from '../../../shared/contract/banners.ts'
import { invalidField } from '../../../shared/errors.ts'

export interface BannerImage extends ImageFacts {
  bytes: Buffer<ArrayBuffer>
}

const refuse = (message: string) => invalidField('imageBase64', message)

/** A data URL and line-wrapped base64 are both accepted. */
export function readImage(base64: string): BannerImage {
  const text = base64.trim().replace(/^data:[^,]{0,100},/, '')
  if (/[^\w\s+/=-]/.test(text)) throw refuse('The image is not base64. Encode the file’s bytes.')
  const bytes = Buffer.from(text, 'base64')
  if (bytes.length > MAX_BANNER_BYTES) throw refuse(HEAVY_IMAGE)
  const facts = examineImage(bytes)
  if ('problem' in facts) throw refuse(facts.problem)
  return { ...facts, bytes }
}

export function requireSize(image: BannerImage, size: BannerSize): void {
  const problem = misfit(image, size)
  if (problem) throw refuse(problem)
}
