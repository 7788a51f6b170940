export interface Dimensions {
  width: number
  height: number
}

/** How an image is placed in a banner of another shape. */
export interface Framing {
  /** `crop` fills the banner and loses the edges; `fit` shows it all, on the background. */
  mode: 'crop' | 'fit'
  /** From 1 up. It applies to a crop only. */
  zoom: number
  /** From 0, where the left or top edges meet, to 1, where the right or bottom ones do. */
  x: number
  y: number
  background: string
}

export const CENTRED: Framing = { mode: 'crop', zoom: 1, x: 0.5, y: 0.5, background: '#ffffff' }

/** Where the whole image is drawn, in the banner's pixels. */
export function place(image: Dimensions, banner: Dimensions, { mode, zoom, x, y }: Framing) {
  const scales = [banner.width / image.width, banner.height / image.height]
  const scale = mode === 'crop' ? Math.max(...scales) * zoom : Math.min(...scales)
  const width = Math.max(1, Math.round(image.width * scale))
  const height = Math.max(1, Math.round(image.height * scale))
  const left = Math.round((banner.width - width) * x)
  const top = Math.round((banner.height - height) * y)
  return { left, top, width, height, scale }
}

/** The framing after the image is dragged by so many of the banner's pixels. */
export function drag(
  image: Dimensions,
  banner: Dimensions,
  framing: Framing,
  by: { x: number; y: number },
): Framing {
  const { width, height } = place(image, banner, framing)
  const slide = (from: number, pixels: number, slack: number) =>
    slack === 0 ? from : Math.min(1, Math.max(0, from + pixels / slack))
  return {
    ...framing,
    x: slide(framing.x, by.x, banner.width - width),
    y: slide(framing.y, by.y, banner.height - height),
  }
}
