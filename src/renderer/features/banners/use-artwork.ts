import { useEffect, useRef, useState } from 'react'
import { CENTRED, type Dimensions } from './framing.ts'
import { paint, type PickedImage, readPicked, whyRedraw } from './picked-image.ts'

export type Artwork = ReturnType<typeof useArtwork>

/** The chosen image, and what has to be done to it for the chosen size. */
export function useArtwork(size: Dimensions | undefined) {
  const [image, setImage] = useState<PickedImage | null>(null)
  const [framing, setFraming] = useState(CENTRED)
  const [isFlattened, setIsFlattened] = useState(false)
  const latest = useRef<File | null>(null)
  useEffect(() => () => image?.bitmap.close(), [image])

  const misfit = image && size ? whyRedraw(image, size) : null
  const isStill = !image?.animated || isFlattened
  return {
    image,
    framing,
    setFraming,
    /** Why an animation cannot be sent. Redrawing it would stop it, so that waits for `flatten`. */
    animationProblem: isStill ? null : misfit,
    isRedrawn: isStill && misfit !== null,
    flatten: () => setIsFlattened(true),
    /** Null where another file was chosen while this one was read. */
    async pick(file: File | null): Promise<PickedImage | null> {
      latest.current = file
      setImage(null)
      setFraming(CENTRED)
      setIsFlattened(false)
      const picked = file && (await readPicked(file))
      if (latest.current !== file) return null
      setImage(picked)
      return picked
    },
    /** What to submit, as a data URL. Null until there is something that fits. */
    finish(): string | null {
      if (!image || !size) return null
      if (!misfit) return image.dataUrl
      if (!isStill) return null
      return paint(document.createElement('canvas'), image, size, framing).toDataURL('image/png')
    },
  }
}
