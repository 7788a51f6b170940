import type { Orientation, Still } from '../../../shared/contract/takeovers.ts'
import { fitText, LINE_HEIGHT } from './fit-text.ts'

export const STILL_SIZES = {
  landscape: { width: 1920, height: 1080 },
  portrait: { width: 1080, height: 1920 },
}

/** Televisions may crop the edge of the picture, so the text keeps this far in. */
const MARGIN = 0.08
const THUMBNAIL_SCALE = 0.25
const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Thaana}\p{sc=Syriac}]/u

const fontOf = (size: number) => `700 ${size}px system-ui, sans-serif`

/** Draws the message over the whole canvas, laid out the same at any scale. */
export function drawStill(
  canvas: HTMLCanvasElement,
  text: string,
  orientation: Orientation,
  scale = 1,
) {
  const { width, height } = STILL_SIZES[orientation]
  canvas.width = width * scale
  canvas.height = height * scale
  const context = canvas.getContext('2d')
  if (!context) throw new Error('This window cannot draw the message. Choose a playlist instead.')
  context.scale(scale, scale)
  context.fillStyle = '#111827'
  context.fillRect(0, 0, width, height)

  const box = { width: width * (1 - 2 * MARGIN), height: height * (1 - 2 * MARGIN) }
  const { size, lines } = fitText(text, box, (line, tried) => {
    context.font = fontOf(tried)
    return context.measureText(line).width
  })
  context.font = fontOf(size)
  context.fillStyle = '#ffffff'
  context.textAlign = 'center'
  context.textBaseline = 'middle'
  for (const [index, line] of lines.entries()) {
    context.direction = RIGHT_TO_LEFT.test(line) ? 'rtl' : 'ltr'
    const fromMiddle = (index - (lines.length - 1) / 2) * size * LINE_HEIGHT
    context.fillText(line, width / 2, height / 2 + fromMiddle)
  }
}

function stillOf(text: string, orientation: Orientation): Still {
  const canvas = document.createElement('canvas')
  drawStill(canvas, text, orientation)
  const pngBase64 = canvas.toDataURL('image/png').replace(/^.*,/, '')
  drawStill(canvas, text, orientation, THUMBNAIL_SCALE)
  return { pngBase64, thumbnail: canvas.toDataURL('image/jpeg', 0.8) }
}

export const stillsOf = (text: string) => ({
  landscape: stillOf(text, 'landscape'),
  portrait: stillOf(text, 'portrait'),
})
