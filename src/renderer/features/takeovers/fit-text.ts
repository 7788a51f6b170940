export const LINE_HEIGHT = 1.25

/** As shares of the box's shorter side. Words stay whole down to `wholeWords`. */
const SIZES = { largest: 0.24, wholeWords: 0.07, step: 0.96 }

type Fits = (line: string) => boolean

const graphemes = new Intl.Segmenter(undefined, { granularity: 'grapheme' })
const words = new Intl.Segmenter(undefined, { granularity: 'word' })

/** Scripts that put no spaces between words. */
const UNSPACED =
  /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u

/** The pieces of a paragraph between which a line may end. Each keeps the spaces after it. */
function piecesOf(paragraph: string): string[] {
  const pieces: string[] = []
  for (const { segment } of words.segment(paragraph)) {
    const last = pieces.at(-1)
    const mayBreak = last?.endsWith(' ') ? segment.trim() !== '' : UNSPACED.test(segment)
    if (last === undefined || mayBreak) pieces.push(segment)
    else pieces[pieces.length - 1] = last + segment
  }
  return pieces
}

function wrap(pieces: string[], fits: Fits): string[] {
  const lines = ['']
  for (const piece of pieces) {
    const line = lines.at(-1) ?? ''
    if (line === '' || fits((line + piece).trimEnd())) lines[lines.length - 1] = line + piece
    else lines.push(piece)
  }
  return lines.map((line) => line.trim())
}

/** The largest type in which the text fits a box, and its lines. Nothing is left out. */
export function fitText(
  text: string,
  box: { width: number; height: number },
  widthOf: (line: string, size: number) => number,
): { size: number; lines: string[] } {
  const side = Math.min(box.width, box.height)
  const paragraphs = text.split('\n').map(piecesOf)
  for (let size = Math.floor(side * SIZES.largest); ; size = Math.floor(size * SIZES.step)) {
    const fits: Fits = (line) => widthOf(line, size) <= box.width
    const split = (piece: string) =>
      size >= side * SIZES.wholeWords || fits(piece.trimEnd())
        ? piece
        : Array.from(graphemes.segment(piece), ({ segment }) => segment)
    const lines = paragraphs.flatMap((pieces) => wrap(pieces.flatMap(split), fits))
    const isInside = lines.length * size * LINE_HEIGHT <= box.height && lines.every(fits)
    if (isInside || size <= 1) return { size, lines }
  }
}
