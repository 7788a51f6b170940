import { expect, test } from 'vitest'
import { drawOf, numbersToAsk } from '../../src/main/services/blocklottos/lottery/draws.ts'
import { drawsReply, proofReply } from '../../src/main/services/blocklottos/lottery/wire.ts'

const history = (...rows: object[]) =>
  drawsReply.parse({ draws: rows.map((row) => ({ winning_numbers: [1, 2, 3, 4, 5, 6], ...row })) })
const { docs: draws } = history(
  { draw_id: 20, draw_date: '2026-05-02' },
  { draw_id: 21, draw_date: '2026-05-09' },
  { public_draw_id: 25, contract_draw_id: 17, draw_date: '2026-06-06T15:00:00Z' },
)
const ticket = (draw: number, seen: string | null) => ({
  draw,
  openAt: seen === null ? null : Date.parse(`2026-${seen}:00Z`),
})

test.each([
  ['on the morning of a draw that has only a date', 12, '05-02T09:00', 20, []],
  ['after a draw whose number it shares', 20, '05-02T18:00', 21, []],
  ['while its draw was running late', 17, '06-06T15:05', 25, []],
  ['just after a draw, for the next', 18, '06-06T15:05', undefined, []],
  ['for a draw that is not stored', 14, '05-12T09:00', undefined, [14, 22]],
  ['at no known time', 21, null, 21, []],
  ['at no known time, for a draw with two numbers', 25, null, undefined, []],
])('a ticket seen %s', (_when, number, seen, result, toAsk) => {
  expect(drawOf(ticket(number, seen), draws)?.number).toBe(result)
  expect(numbersToAsk(ticket(number, seen), draws)).toEqual(toAsk)
})

test('a figure that no draw gives is reported, and a proof that says nothing is refused', () => {
  expect(history({ draw_id: 1, pot: 5, winners: 0 }).gaps).toEqual([
    expect.stringContaining('no time or jackpot'),
  ])
  expect(proofReply.parse({ proof: { seed_commitment: 'ab', winning_numbers: [] } })).toBe(true)
  expect(proofReply.parse({ seed_commitment: 'ab', revealed_seed: 'cd' })).toBe(false)
  expect(proofReply.safeParse({ status: 'ok' }).success).toBe(false)
})
