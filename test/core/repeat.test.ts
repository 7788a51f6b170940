import { expect, test, vi } from 'vitest'
import { backoffMs } from '../../src/main/backoff.ts'
import { sleep } from '../../src/main/clock.ts'
import { repeat, type RepeatedWork } from '../../src/main/repeat.ts'
import { createManualClock } from '../support/clock.ts'

/** Each run takes 10 ms, and then does `outcome`. */
function start(work: Partial<RepeatedWork>, brief = false) {
  const clock = createManualClock(0)
  const closing = new AbortController()
  const log = { error: vi.fn() }
  const starts: number[] = []
  const loop = repeat(
    { clock, log, closing: closing.signal, host: { brief } },
    {
      name: 'Counting',
      ...work,
      async run(signal) {
        starts.push(clock.now())
        await sleep(clock, 10, signal)
        return work.run?.(signal)
      },
    },
  )
  return { clock, closing, log, starts, loop }
}

test('a backoff doubles up to its longest, and obeys a longer Retry-After', () => {
  const backoff = { firstMs: 2, longestMs: 10 }
  expect([1, 2, 3, 4, 5000].map((failures) => backoffMs(backoff, failures))).toEqual([
    2, 4, 8, 10, 10,
  ])
  expect([1, 99].map((asked) => backoffMs(backoff, 2, asked))).toEqual([4, 99])
})

test('the next run is planned from the end of the last, until the core closes', async () => {
  const { clock, closing, starts, log } = start({ firstAfterMs: 5, everyMs: 100 })
  await clock.advance(230)
  closing.abort()
  await clock.advance(1000)
  expect(starts).toEqual([5, 115, 225])
  expect(log.error).not.toHaveBeenCalled()
})

test('failures are logged and backed off from, and a success starts the count again', async () => {
  const failing = [true, true, false, true]
  const { clock, starts, log } = start({
    firstAfterMs: 0,
    backoff: { firstMs: 20, longestMs: 1000 },
    run() {
      if (failing.shift()) throw new Error('No')
      return { againInMs: 500 }
    },
  })
  await clock.advance(700)
  expect(starts).toEqual([0, 30, 80, 590, 620])
  expect(log.error).toHaveBeenCalledTimes(3)
})

test('asking during a run brings one more run after it, however many ask', async () => {
  const { clock, starts, loop } = start({})
  const asked = [loop.runNow(), loop.runNow(), loop.runNow()]
  loop.runWithin(3)
  await clock.advance(100)
  await Promise.all(asked)
  expect(starts).toEqual([0, 10])
})

test('a run is brought forward but never put off, even if the clock is reset', async () => {
  const { clock, starts, loop } = start({ firstAfterMs: 1000 })
  clock.jump(5000)
  loop.runWithin(50)
  loop.runWithin(500)
  await clock.advance(2000)
  expect(starts).toEqual([5050])
})

test('a core that is open for one command runs only what it is asked to', async () => {
  const { clock, starts, loop } = start({ firstAfterMs: 0, everyMs: 10 }, true)
  await clock.advance(50)
  await Promise.all([loop.runNow(), clock.advance(100)])
  expect(starts).toEqual([50])
  await loop.stop()
  await expect(loop.runNow()).rejects.toMatchObject({ code: 'cancelled' })
})
