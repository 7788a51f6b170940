import { expect, test } from 'vitest'
import { fitText, LINE_HEIGHT } from '../../src/renderer/features/takeovers/fit-text.ts'
import { createRandom } from '../../src/sandbox/common/random.ts'

const PORTRAIT = { width: 907, height: 1613 }
const widthOf = (line: string, size: number) => line.length * size * 0.6

test('lines break between words, and keep the breaks that were typed', () => {
  expect(fitText('Closing early,\nat 4', PORTRAIT, widthOf).lines).toEqual([
    'Closing',
    'early,',
    'at 4',
  ])
})

test('any message fits legibly, whole and in order', () => {
  const random = createRandom(14)
  const pieces = [
    'a ',
    'Please ',
    '<b>&amp;',
    'W'.repeat(90),
    '本日は閉店します。',
    '👩‍👩‍👧',
    'مغلق ',
    '  ',
  ]
  for (let round = 0; round < 40; round++) {
    const line = () =>
      Array.from({ length: random.between(0, 4) }, () => random.pick(pieces)).join('')
    const text = Array.from({ length: random.between(1, 8) }, line)
      .join('\n')
      .slice(0, 240)
    const box = random.pick([PORTRAIT, { width: PORTRAIT.height, height: PORTRAIT.width }])
    const { size, lines } = fitText(text, box, widthOf)
    expect(lines.join('').replaceAll(' ', '')).toBe(text.replace(/[ \n]/g, ''))
    expect(Math.max(...lines.map((each) => widthOf(each, size)))).toBeLessThanOrEqual(box.width)
    expect(lines.length * size * LINE_HEIGHT).toBeLessThanOrEqual(box.height)
    expect(size).toBeGreaterThan(40)
  }
})
