import { MAX_BANNER_BYTES } from '../../../shared/contract/banners.ts'

export interface PickedImage {
  dataUrl: string
  width: number
  height: number
}

/** Reads a chosen file for preview. It rejects with a sentence to show beside the field. */
export async function readPicked(file: File): Promise<PickedImage> {
  if (file.size > MAX_BANNER_BYTES) {
    throw new Error('The image is over 2 MB. Save it smaller and choose it again.')
  }
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Error('That file is not a JPEG, PNG, GIF or WebP image, or it is damaged.')
  })
  const { width, height } = bitmap
  bitmap.close()
  const dataUrl = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader()
    reader.addEventListener('load', () => resolve(reader.result as string))
    reader.addEventListener('error', () => reject(new Error('That file could not be read.')))
    reader.readAsDataURL(file)
  })
  return { dataUrl, width, height }
}
