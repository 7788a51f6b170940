import { expect, test } from 'vitest'
import { readEdits } from '../../src/renderer/features/screens/screen-edits.ts'
import type { Screen } from '../../src/shared/contract/screens.ts'

const screen = { label: 'Window', venueId: 'ven_1', adRatio: 1 / 3, playlistId: 'pls_1' } as Screen

test('only what differs is a change', () => {
  const same = { label: ' Window ', venueId: 'ven_1', adRatio: '33.33', playlistId: 'pls_1' }
  expect(readEdits(screen, same)).toStrictEqual({ change: {}, problems: {} })
  expect(readEdits(screen, { ...same, playlistId: null }).change).toStrictEqual({
    playlistId: null,
  })
})

test.each([
  ['0', 0],
  ['7', 0.07],
  ['12.5 %', 0.125],
  ['100%', 1],
])('%s is a ratio of %d', (adRatio, ratio) => {
  expect(readEdits(screen, { adRatio })).toEqual({ change: { adRatio: ratio }, problems: {} })
})

test.each(['', 'half', '-1', '101', '1,5', '1.234'])(
  '"%s" is refused as a percentage',
  (adRatio) => {
    expect(Object.keys(readEdits(screen, { adRatio }).problems)).toEqual(['adRatio'])
  },
)
