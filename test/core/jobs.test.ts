import { expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { sleep } from '../../src/main/clock.ts'
import { createJobs } from '../../src/main/jobs/jobs.ts'
import type { JobKind } from '../../src/main/jobs/kind.ts'
import { migrations } from '../../src/main/store/migrations.ts'
import { openDatabase } from '../../src/main/store/open.ts'
import { stored } from '../../src/main/store/stored.ts'
import { PlacardError } from '../../src/shared/errors.ts'
import { DAY, SECOND } from '../../src/shared/time.ts'
import { scratchDir, scratchParts } from './parts.ts'

type Counting = JobKind<{ n: number }>
const ALL = { offset: 0, limit: 100 }
const step = (id: string, n = 0, accountId = 'a') => ({ accountId, id, input: { n } })

function open(parts: ReturnType<typeof scratchParts>, run: Counting['run'], width = 1) {
  const closing = new AbortController()
  const jobs = createJobs({ ...parts, host: {}, closing: closing.signal, vault: { onUnlock() {} } })
  const input = stored('count', z.object({ n: z.int() }))
  const counts = jobs.define({ name: 'count', topic: 'bulk', input, width, run })
  jobs.start()
  function close() {
    closing.abort()
    return jobs.stop()
  }
  onTestFinished(close)
  return { jobs, counts, close, progress: (id: string) => jobs.get(id, ['count']) }
}

test('a step cut short goes on after a restart, from what it saved and under its key', async () => {
  const parts = scratchParts()
  const tries: [number, string][] = []
  const run: Counting['run'] = async ({ input, key, save, signal }) => {
    tries.push([input.n, key])
    save({ n: input.n + 1 })
    await sleep(parts.clock, SECOND, signal)
  }
  const first = open(parts, run)
  const id = first.counts.add('Count', [step('x')])
  await parts.clock.advance(1)
  await first.close()
  const { progress } = open(parts, run)
  await parts.clock.advance(SECOND)
  const key = tries[0][1]
  expect(tries).toEqual([
    [0, key],
    [1, key],
  ])
  expect(progress(id)).toMatchObject({ state: 'finished', done: 1 })
})

test('steps run side by side, except those on the same thing', async () => {
  const parts = scratchParts()
  const began: string[] = []
  const run: Counting['run'] = ({ id, input }) => {
    began.push(id + input.n)
    return sleep(parts.clock, SECOND)
  }
  const { counts } = open(parts, run, 3)
  counts.add('One', [step('x', 1), step('y', 1)])
  counts.add('Two', [step('x', 2)])
  await parts.clock.advance(1)
  expect(began).toEqual(['x1', 'y1'])
  await parts.clock.advance(2 * SECOND)
  expect(began).toEqual(['x1', 'y1', 'x2'])
})

test('an outage holds one account with a growing wait, and fails nothing', async () => {
  const parts = scratchParts()
  const start = parts.clock.now()
  const tries: number[] = []
  const { counts, progress } = open(parts, async ({ accountId }) => {
    if (accountId === 'a' && tries.push(parts.clock.now() - start) < 4)
      throw new PlacardError('unreachable', 'It is down.')
  })
  const id = counts.add('Count', [step('x'), step('y', 0, 'b')])
  await parts.clock.advance(SECOND)
  expect(progress(id)).toMatchObject({ state: 'held', heldBy: 'It is down.', done: 1, failed: 0 })
  await parts.clock.advance(20 * SECOND)
  expect(tries).toEqual([0, 2000, 6000, 14_000])
  expect(progress(id)).toMatchObject({ state: 'finished', done: 2 })
})

test('a step that is refused, or cannot be read, fails alone and says why', async () => {
  const parts = scratchParts()
  const keys = new Set<string>()
  const { jobs, counts } = open(parts, async ({ id, key }) => {
    if (id === 'fine') return { note: 'Nearly.' }
    keys.add(key)
    throw new PlacardError('service_rejected', 'No.')
  })
  const id = counts.add('Count', [step('refused'), step('unreadable', 0.5), step('fine')])
  await parts.clock.advance(1)
  expect(counts.steps(id, undefined, ALL).rows.map((row) => [row.state, row.message])).toEqual([
    ['failed', 'No.'],
    ['failed', 'A stored count cannot be read: its “n” is missing or wrong. Restore a backup.'],
    ['done', 'Nearly.'],
  ])
  jobs.retry(id, 'failed')
  await parts.clock.advance(1)
  expect(keys.size).toBe(2)
})

test('a dated job waits without holding up others, and a step may ask to run again', async () => {
  const parts = scratchParts()
  const start = parts.clock.now()
  const runs: [number, number][] = []
  const { counts } = open(parts, async ({ input }) =>
    runs.push([input.n, parts.clock.now() - start]) === 1 ? { againInMs: SECOND } : undefined,
  )
  counts.add('Later', [step('x', 1)], { startsAt: start + 90 * SECOND })
  counts.add('Now', [step('x', 2)])
  await parts.clock.advance(DAY)
  expect(runs).toEqual([
    [2, 0],
    [2, SECOND],
    [1, 90 * SECOND],
  ])
})

test('cancelling stops the rest, and counts a step that ended regardless', async () => {
  const parts = scratchParts()
  const { jobs, counts, progress } = open(parts, () => sleep(parts.clock, SECOND))
  const id = counts.add('Count', [step('x'), step('y')])
  await parts.clock.advance(1)
  expect(() => jobs.remove(id)).toThrow('still running')
  await Promise.all([jobs.cancel(id), parts.clock.advance(5 * SECOND)])
  expect(progress(id)).toMatchObject({ state: 'cancelled', done: 1, cancelled: 1 })
})

test('bulk changes and alert posts that 0.2.0 left waiting become steps', () => {
  const dir = scratchDir()
  const old = openDatabase(dir, 0, migrations.slice(0, 13))
  old.exec(`
    INSERT INTO accounts VALUES ('a', 'verse', '', '', NULL, '', '[]', 0, 0, 0, NULL, NULL);
    INSERT INTO bulk_jobs VALUES ('j', 'screens', 'Rename', 5, NULL);
    INSERT INTO bulk_items VALUES (7, 'j', 'a', 'scr', '', '', '{"label":"x"}', 'key', 'waiting', 1, NULL);
    INSERT INTO guard_log VALUES (1, 'a', 'g', 0, '', '', '', 'j', NULL);
    INSERT INTO alert_posts VALUES (1, 'Hello', 5, 2, 99)`)
  old.close()
  const db = openDatabase(dir, 0)
  onTestFinished(() => db.close())
  expect(db.all(`SELECT * FROM job_steps WHERE state = 'waiting' ORDER BY seq`)).toMatchObject([
    { job_id: 'j', kind: 'screens', input: '{"label":"x"}', idempotency_key: 'key', strikes: 1 },
    { kind: 'alert_post', input: '{"text":"Hello","failures":2}', due_at: 99 },
  ])
  expect(db.all('SELECT job_id FROM guard_log')).toEqual([{ job_id: 'j' }])
})
