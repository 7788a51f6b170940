import { expect, test } from 'vitest'
import { sleep } from '../../src/main/clock.ts'
import type { JobReport } from '../../src/main/sync/job.ts'
import { createScheduler } from '../../src/main/sync/scheduler.ts'
import { PlacardError } from '../../src/shared/errors.ts'
import { scratchParts } from './parts.ts'

function setUp(work = async (_signal, _clock): Promise<JobReport | void> => {}) {
  const parts = scratchParts()
  const { clock } = parts
  const origin = clock.now()
  const starts: number[] = []
  const job = {
    name: 'screens',
    topic: 'screens' as const,
    everyMs: 60_000,
    watchedEveryMs: 5000,
    run(signal) {
      starts.push(clock.now() - origin)
      return work(signal, clock)
    },
  }
  const scheduler = createScheduler(parts)
  scheduler.start('a', [job])
  const gaps = () => starts.slice(1).map((at, index) => at - starts[index])
  return { parts, clock, scheduler, job, starts, gaps }
}

test('the next run is counted from the end of the last, so runs never overlap', async () => {
  const { clock, gaps } = setUp((signal, time) => sleep(time, 90_000, signal))
  await clock.advance(600_000)
  expect(gaps()).toHaveLength(3)
  for (const gap of gaps()) expect(gap).toSatisfy((ms) => ms >= 150_000 && ms <= 156_000)
})

test('what is on screen is polled faster, until the page stops saying so', async () => {
  const { clock, scheduler, starts } = setUp()
  scheduler.watch(['screens'])
  await clock.advance(51_000)
  const whileWatched = starts.length
  expect(whileWatched).toBeGreaterThanOrEqual(9)
  await clock.advance(50_000)
  expect(starts).toHaveLength(whileWatched)
})

test('failures back off, are reported, and clear by themselves', async () => {
  let isDown = true
  const { clock, scheduler, gaps } = setUp(async () => {
    if (isDown) throw new PlacardError('unreachable', 'No network.')
  })
  await clock.advance(35_000)
  expect(gaps().map((ms) => Math.floor(Math.log2(ms / 1000)))).toEqual([1, 2, 3, 4])
  expect(scheduler.states()[0]).toMatchObject({ syncedAt: null, error: { code: 'unreachable' } })
  isDown = false
  await clock.advance(40_000)
  expect(scheduler.states()[0]).toMatchObject({ syncedAt: expect.any(String), error: null })
})

test('Retry-After is kept, even on screen', async () => {
  const { clock, scheduler, starts } = setUp(async () => {
    throw new PlacardError('rate_limited', 'Slow down.', { retryAfterMs: 120_000 })
  })
  scheduler.watch(['screens'])
  await clock.advance(119_000)
  expect(starts).toEqual([0])
})

test('a restart does not poll again before it is due', async () => {
  const { parts, clock, scheduler, job, starts } = setUp()
  await clock.advance(1000)
  await scheduler.stop()
  createScheduler(parts).start('a', [job])
  await clock.advance(58_000)
  expect(starts).toEqual([0])
  await clock.advance(8000)
  expect(starts).toHaveLength(2)
})

test('asking for a sync replaces a routine run, and later askers share one more', async () => {
  const { clock, scheduler, starts } = setUp((signal, time) => sleep(time, 10_000, signal))
  await clock.advance(1000)
  const asked = [scheduler.runNow('a')]
  await clock.advance(1000)
  asked.push(scheduler.runNow('a'), scheduler.runNow('a'))
  await clock.advance(30_000)
  await Promise.all(asked)
  expect(starts).toEqual([0, 1000, 11_000])
})

test('waking refreshes each job once, one after another', async () => {
  const { clock, scheduler, job, starts } = setUp()
  scheduler.start('b', [job])
  await clock.advance(1000)
  scheduler.refreshAll(3000)
  scheduler.refreshAll(3000)
  await clock.advance(20_000)
  expect(starts).toEqual([0, 0, 4000, 4150])
})

test('a slow follow-up delays neither the data’s age nor the next run, only an asker', async () => {
  const ended = []
  const { clock, scheduler, starts } = setUp(async (_signal, time) => ({
    skipped: [],
    followUp: (stop) => sleep(time, 200_000, stop).then(() => void ended.push(time.now())),
  }))
  await clock.advance(150_000)
  expect(starts).toHaveLength(3)
  expect(scheduler.states()[0]).toMatchObject({ running: false, syncedAt: expect.any(String) })

  let isAnswered = false
  void scheduler.runNow('a').then(() => (isAnswered = true))
  await clock.advance(199_000)
  expect([isAnswered, ended.length]).toEqual([false, 0])
  await clock.advance(1000)
  expect([isAnswered, ended.length]).toEqual([true, 1])

  await clock.advance(70_000)
  await scheduler.stop()
  await clock.advance(400_000)
  expect(ended).toHaveLength(1)
})
