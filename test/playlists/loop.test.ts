import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  changesOf,
  contentsOf,
  draftSchema,
  reconcile,
  startDraft,
} from '../../src/renderer/features/playlists/draft.ts'
import { formatLength, planLoop, segmentAt } from '../../src/renderer/features/playlists/loop.ts'
import type { PlaylistItem } from '../../src/shared/contract/playlists.ts'

const seeded = { seed: 7 }
const image = (durationMs: number): PlaylistItem => ({
  type: 'image',
  assetId: 'ast_1',
  durationMs,
})
const slot = (weight: number): PlaylistItem => ({ type: 'ad_slot', weight })

const durationMs = fc.integer({ min: 1000, max: 3_600_000 })
const word = fc.stringMatching(/^[a-z_]{1,8}$/)
const anyWeight = fc.double({ min: 0.001, max: 100, noNaN: true })
const anyItem = fc
  .tuple(
    fc.oneof(
      fc.record({ type: fc.constant('ai_menu'), template: word, durationMs }),
      fc.record({ type: fc.constantFrom('image', 'sponsorship'), assetId: word, durationMs }),
      fc.record({ type: fc.constant('creative'), creativeId: word, durationMs }),
      fc.record({ type: fc.constant('ad_slot'), weight: anyWeight }),
      fc.record({ type: fc.constant('other'), kind: word, durationMs: fc.option(durationMs) }),
    ),
    fc.constantFrom({}, { extra: { transition: 'fade', days: [1, 2] } }),
  )
  .map(([item, extra]) => ({ ...item, ...extra }) as PlaylistItem)
const anyItems = fc.array(anyItem, { maxLength: 40 })
const anyRatio = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100)

test('ads fill the ratio and are split by weight', () => {
  const loop = planLoop([image(12_000), slot(2), image(9000), slot(1)], 0.3)
  expect(loop.segments.map((segment) => segment.durationMs)).toEqual([12_000, 6000, 9000, 3000])
  expect(loop).toMatchObject({ totalMs: 30_000, adMs: 9000 })
  expect([0, 11_999, 12_000, 29_999, 30_000].map((ms) => segmentAt(loop, ms)?.index)).toEqual([
    0, 0, 1, 3, 0,
  ])
})

test('no slot means no ads, no content means no loop, and half-typed numbers count for nothing', () => {
  expect(planLoop([image(5000)], 1)).toMatchObject({ totalMs: 5000, adMs: 0 })
  expect(segmentAt(planLoop([slot(1)], 0.5), 10)).toBeUndefined()
  const typed = [image(Number.NaN), image(-1), image(4000), slot(Infinity), slot(1)]
  expect(planLoop(typed, 0.5)).toMatchObject({ totalMs: 8000, adMs: 4000 })
})

test('segments tile the loop in order, and each slot gets its share to the millisecond', async () => {
  await fc.assert(
    fc.property(anyItems, anyWeight, anyRatio, (others, weight, ratio) => {
      const items = [...others, slot(weight)]
      const { segments, totalMs, adMs } = planLoop(items, ratio)
      const weights = items.reduce(
        (sum, item) => sum + (item.type === 'ad_slot' ? item.weight : 0),
        0,
      )
      let [end, ads] = [0, 0]
      for (const { item, startMs, durationMs: length } of segments) {
        expect(startMs).toBe(end)
        const due = item.type === 'ad_slot' ? (adMs * item.weight) / weights : item.durationMs!
        expect(Math.abs(length - due)).toBeLessThan(item.type === 'ad_slot' ? 1.001 : 0.001)
        end += length
        if (item.type === 'ad_slot') ads += length
      }
      expect([end, ads]).toEqual([totalMs, adMs])
      expect(Math.abs(adMs - ratio * totalMs)).toBeLessThanOrEqual(0.501)
    }),
    seeded,
  )
})

test('lengths read as people say them', () => {
  expect([0, 7500, 59_960, 125_000, 5_400_000].map(formatLength)).toEqual([
    '0 s',
    '7.5 s',
    '1 min',
    '2 min 5 s',
    '1 h 30 min',
  ])
})

test('any playlist comes through the editor and its storage unchanged, unknown parts included', async () => {
  await fc.assert(
    fc.property(anyItems, (items) => {
      const saved = { name: 'Lunch', items }
      const stored = draftSchema.parse(JSON.parse(JSON.stringify(startDraft(saved))))
      expect(contentsOf(stored)).toEqual(saved)
      expect(changesOf(stored, saved)).toEqual({})
      const rows = stored.rows.toReversed()
      expect(contentsOf({ ...stored, rows }).items).toEqual(items.toReversed())
    }),
    seeded,
  )
})

test('a draft gives way to a newer version only when it holds no edit', () => {
  const first = startDraft({ name: 'Lunch', items: [image(5000)] })
  const second = startDraft({ name: 'Lunch', items: [image(6000)] })
  const edited = { ...first, name: 'Brunch' }
  const halfTyped = { ...first, name: 'Lunch ' }
  expect(reconcile(first, edited)).toEqual({ draft: edited, isDirty: true, isOvertaken: false })
  expect(reconcile(second, edited)).toEqual({ draft: edited, isDirty: true, isOvertaken: true })
  expect(reconcile(first, halfTyped)).toEqual({
    draft: halfTyped,
    isDirty: false,
    isOvertaken: false,
  })
  expect(reconcile(second, halfTyped)).toEqual({
    draft: second,
    isDirty: false,
    isOvertaken: false,
  })
})
