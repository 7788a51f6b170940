import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { CENTRED, drag, place } from '../../src/renderer/features/banners/framing.ts'

const side = fc.integer({ min: 1, max: 8000 })
const dimensions = fc.record({ width: side, height: side })
const share = fc.double({ min: 0, max: 1, noNaN: true })
const position = fc.record({ x: share, y: share, zoom: share.map((part) => 1 + 3 * part) })

test('a crop leaves no gap, and a fit loses no edge', async () => {
  const holds = fc.property(dimensions, dimensions, position, (image, banner, at) => {
    const margins = (mode: 'crop' | 'fit') => {
      const { left, top, width, height } = place(image, banner, { ...CENTRED, ...at, mode })
      return [left, top, banner.width - left - width, banner.height - top - height]
    }
    return Math.max(...margins('crop')) <= 0 && Math.min(...margins('fit')) >= 0
  })
  await fc.assert(holds, { seed: 1 })
})

test('the image follows a drag, as far as its edge', () => {
  const image = { width: 1456, height: 980 }
  const banner = { width: 728, height: 90 }
  const after = (y: number) => place(image, banner, drag(image, banner, CENTRED, { x: 30, y }))
  expect([0, 50, 5000, -5000].map((y) => after(y).top)).toEqual([-200, -150, -0, -400])
  expect(after(50).left).toBe(0)
})
