import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { placeWindow } from '../../src/main/hosts/electron/placement.ts'

const primary = { x: 0, y: 25, width: 1920, height: 1055 }
const left = { x: -1280, y: 0, width: 1280, height: 720 }
const place = (saved) => placeWindow(saved, [primary, left], primary)

test('a window that fits stays put, and one that straddles moves to where most of it is', () => {
  const saved = { x: -1200, y: 50, width: 1000, height: 600, maximised: true }
  expect(place(saved)).toEqual(saved)
  expect(place({ ...saved, x: -700 })).toMatchObject({ x: -1000, y: 50 })
  expect(place({ ...saved, x: -300 })).toMatchObject({ x: 0, y: 50 })
})

test.for([undefined, 'wide', { x: 1.5 }])('with %j saved, it is centred', (saved) => {
  expect(place(saved)).toEqual({ x: 280, y: 123, width: 1360, height: 860, maximised: false })
})

test('whatever was saved, the window is wholly on one display', async () => {
  const figure = fc.integer({ min: -5000, max: 5000 })
  const saved = fc.record({ x: figure, y: figure, width: figure, height: figure })
  await fc.assert(
    fc.property(saved, (bounds) => {
      const { x, y, width, height } = place({ ...bounds, maximised: false })
      const holds = (area) =>
        x >= area.x &&
        y >= area.y &&
        x + width <= area.x + area.width &&
        y + height <= area.y + area.height
      expect([primary, left].some(holds)).toBe(true)
      expect(width).toBeGreaterThanOrEqual(960)
    }),
    { seed: 1 },
  )
})
