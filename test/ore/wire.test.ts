import { expect, test } from 'vitest'
import { currentOrigin } from '../../src/main/services/ore/assumptions.ts'
import { newsOf } from '../../src/main/services/ore/board.ts'
import { bidsReply, documentedState, v3State } from '../../src/main/services/ore/wire.ts'

const perSquare = { counts: Array(25).fill('2'), deployedSol: Array(25).fill('0.1') }
const read = (reply: object) => newsOf({ body: documentedState.parse(reply), receivedAt: 0 })
const roundWith = (mining: object, currentSlot: string | null = null) =>
  read({ round: { roundId: '123', mining, perSquare }, currentSlot }).round

test.each([
  ['#1', 0],
  ['#5', 4],
  ['#25', 24],
  ['#0', undefined],
  ['#26', undefined],
])('the label %s is the square %s', (winningSquareLabel, square) => {
  expect(read({ roundResult: { roundId: '1', winningSquareLabel } }).winner?.square).toBe(square)
})

test('an unknown status is idle, and a missing total is the sum of the squares', () => {
  expect(roundWith({ status: 'spinning' })).toMatchObject({
    status: 'idle',
    deployed: { amount: '2.50' },
  })
})

test('the countdown comes from whichever slots are given, and never from the largest u64', () => {
  const status = 'active'
  expect(roundWith({ status, endSlot: '110' }, '100').endsAt).toBe('1970-01-01T00:00:02.500Z')
  expect(roundWith({ status, remainingSlots: '5' }).endsAt).toBe('1970-01-01T00:00:01.250Z')
  expect(roundWith({ status, endSlot: '18446744073709551615' }, '100').endsAt).toBeNull()
  expect(roundWith({ status, remainingSlots: '18446744073709551515' }).endsAt).toBeNull()
})

test('an unreadable part costs only that part', () => {
  const news = read({
    round: { roundId: '1', perSquare: { counts: ['1'], deployedSol: ['x'] } },
    treasury: { motherlodeFormatted: '1,204.200000000 ORE' },
    orePrice: { priceUsdRaw: 'NaN' },
    solPrice: { priceUsdRaw: '0' },
  })
  const motherlode = { amount: '1204.20', currency: 'ORE' }
  expect(news).toEqual({ round: null, winner: null, orePrice: null, solPrice: null, motherlode })
  expect(v3State.parse({ data: null })).toMatchObject({ current: null, solPrice: null })
  const bids = [0, 25].map((square) => ({ square, amountRaw: '5', count: 1 }))
  expect(bidsReply.parse({ bids })).toMatchObject({
    bids: { count: 1 },
    skipped: ['a bid (square: not a square)'],
  })
})

test('the documented host stands for the one that it redirects to', () => {
  expect(currentOrigin('https://ore-api.gmore.fun')).toBe('https://api.oredata.supply')
})
