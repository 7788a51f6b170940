import { expect, test, vi } from 'vitest'
import {
  awaitClaim,
  MAX_RENEWALS,
} from '../../src/renderer/features/screens/pairing/await-claim.ts'

/** A pairing desk on a clock that moves only by waiting. `isClaimed` may throw, as a failed check. */
function desk(isClaimed: (now: number, code: string) => boolean, isVisible = true) {
  let [now, codes] = [0, 0]
  const stop = new AbortController()
  return {
    stop,
    signal: stop.signal,
    mint: vi.fn(async () => ({
      code: `00000${++codes}`,
      expiresAt: new Date(now + 60_000).toISOString(),
      claimUrl: null,
    })),
    check: async (code: string) =>
      isClaimed(now, code)
        ? { state: 'claimed' as const, screenId: `scr_${code}` }
        : { state: 'waiting' as const, screenId: null },
    show: vi.fn(),
    isVisible: () => isVisible,
    now: () => now,
    wait: async (ms: number) => void (now += ms),
  }
}

test('a claim in a code’s last moment is found, not renewed over', async () => {
  const parts = desk((now, code) => code === '000001' && now >= 59_999)
  expect(await awaitClaim(parts)).toEqual({ state: 'claimed', screenId: 'scr_000001' })
})

test.each([
  { page: 'left alone', isVisible: true, codes: 1 + MAX_RENEWALS },
  { page: 'hidden', isVisible: false, codes: 1 },
])('a page that is $page stops after $codes', async ({ isVisible, codes }) => {
  const parts = desk(() => false, isVisible)
  expect(await awaitClaim(parts)).toEqual({ state: 'lapsed' })
  expect(parts.mint).toHaveBeenCalledTimes(codes)
})

test('a failed check is shown and tried again, until the code has expired', async () => {
  const down = new Error('No network')
  const downUntil = (ms: number) =>
    desk((now) => {
      if (now < ms) throw down
      return true
    })
  const brief = downUntil(10_000)
  expect(await awaitClaim(brief)).toMatchObject({ state: 'claimed' })
  expect(brief.show).toHaveBeenCalledWith(expect.anything(), down)
  await expect(awaitClaim(downUntil(Infinity))).rejects.toBe(down)
})

test('stopping during a check mints nothing more', async () => {
  const parts = desk((now) => {
    if (now >= 60_000) parts.stop.abort()
    return false
  })
  await expect(awaitClaim(parts)).rejects.toMatchObject({ name: 'AbortError' })
  expect(parts.mint).toHaveBeenCalledTimes(1)
})
