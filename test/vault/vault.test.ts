import { statSync } from 'node:fs'
import * as fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { vaultAttention } from '../../src/main/vault/handlers.ts'
import { createQueue } from '../../src/main/vault/queue.ts'
import type { Vault } from '../../src/main/vault/vault.ts'
import { newPassphrase } from '../../src/shared/contract/vault.ts'
import { PASSPHRASE, scratchProfile } from './profile.ts'

const profile = scratchProfile()
const never = () => new Promise<never>(() => {})
const broken = () => Promise.reject(new Error('No secret service'))
const withCode = (code: string) => expect.objectContaining({ code })
/** Every wait runs out at once. */
const impatient = {
  now: () => 0,
  after(_: number, task: () => void) {
    const timer = setImmediate(task)
    return () => clearImmediate(timer)
  },
}
let vault: Vault

beforeAll(async () => {
  vault = await profile.open()
  await vault.create(PASSPHRASE)
})
afterAll(profile.remove)

describe('creating', () => {
  test('two at once make one vault, with one keychain entry of its own', async () => {
    const other = scratchProfile()
    onTestFinished(other.remove)
    const fresh = await other.open(profile.keychain)
    expect(fresh.status().state).toBe('absent')
    expect(fresh.wallets.list()).toEqual([])
    expect(() => fresh.seal('a token')).toThrow(withCode('vault_missing'))
    await expect(fresh.unlock(PASSPHRASE)).rejects.toThrow(withCode('vault_missing'))

    const first = fresh.create(PASSPHRASE)
    await expect(fresh.create('another passphrase')).rejects.toThrow(withCode('vault_exists'))
    await first
    expect(profile.entries.size).toBe(2)
    expect(() => fresh.unseal(vault.seal('a token'))).toThrow(/another vault/)
  })

  test('a passphrase is measured in characters', () => {
    const accepted = (text: string) => newPassphrase.safeParse(text).success
    expect(['1234567', '🔑🔑🔑🔑', 'e\u0301'.repeat(4), '12345678'].filter(accepted)).toEqual([
      '12345678',
    ])
  })

  test.skipIf(process.platform === 'win32')('only the owner can read the files', () => {
    for (const path of [profile.path, profile.copyPath]) expect(statSync(path).mode & 0o077).toBe(0)
  })
})

describe('sealing', () => {
  test('any text comes back after a restart', async () => {
    const restarted = await profile.open()
    expect(restarted.status()).toMatchObject({ state: 'unlocked', keychain: true, problem: null })
    await fc.assert(
      fc.property(
        fc.string({ unit: 'grapheme' }),
        (text) => restarted.unseal(vault.seal(text)) === text,
      ),
      { seed: 1, numRuns: 25 },
    )
  })

  test('changed text is refused, or still gives the same secret', () => {
    const sealed = vault.seal('a token')
    const outcomes = new Set<string>()
    for (let at = 0; at < sealed.length; at += 1) {
      try {
        const swap = sealed[at] === 'A' ? 'B' : 'A'
        outcomes.add(vault.unseal(sealed.slice(0, at) + swap + sealed.slice(at + 1)))
      } catch (error) {
        expect(error).toEqual(withCode('vault_damaged'))
        outcomes.add('refused')
      }
    }
    outcomes.delete('a token')
    expect([...outcomes]).toEqual(['refused'])
  })

  test('works while locked, and hides the secret from the log', async () => {
    const locked = await profile.open({ get: broken })
    const sealed = locked.seal('a webhook secret')
    expect(() => locked.unseal(sealed)).toThrow(withCode('vault_locked'))
    expect(vault.unseal(sealed)).toBe('a webhook secret')
    expect(profile.log.scrub('got a webhook secret')).toBe('got [secret]')
  })
})

describe('unlocking', () => {
  test('a wrong passphrase changes nothing; the right one works in any Unicode form', async () => {
    const locked = await profile.open({ get: broken })
    const before = profile.files()
    const onUnlock = vi.fn<() => void>()
    locked.onUnlock(onUnlock)
    await expect(locked.unlock(`${PASSPHRASE} `)).rejects.toThrow(withCode('wrong_passphrase'))
    expect(() => locked.requireUnlocked()).toThrow(withCode('vault_locked'))
    expect(vaultAttention(locked)).toMatchObject([{ title: 'The vault is locked' }])

    await locked.unlock(PASSPHRASE.normalize('NFD'))
    expect(locked.status()).toMatchObject({ state: 'unlocked', keychain: false })
    expect(onUnlock).toHaveBeenCalledOnce()
    expect(vaultAttention(locked)).toEqual([])
    expect(profile.files()).toEqual(before)
  })

  test.each([
    ['emptied', /no longer has/, () => profile.entries.clear()],
    [
      'changed',
      /not this vault’s/,
      () => profile.entries.forEach((_, name, all) => all.set(name, '?')),
    ],
  ])('a keychain that was %s asks for the passphrase, which repairs it', async (_, why, harm) => {
    harm()
    const locked = await profile.open()
    expect(locked.status()).toMatchObject({ state: 'locked', problem: expect.stringMatching(why) })
    await locked.unlock(PASSPHRASE)
    expect(locked.status()).toMatchObject({ keychain: true, problem: null })
    expect((await profile.open()).status().state).toBe('unlocked')
  })

  test('a keychain that hangs holds up neither the start nor the passphrase', async () => {
    const locked = await profile.open({ get: never, set: never }, impatient)
    expect(locked.status().state).toBe('locked')
    await locked.unlock(PASSPHRASE)
    expect(locked.status()).toMatchObject({
      state: 'unlocked',
      keychain: false,
      problem: expect.stringMatching(/not answered/),
    })
  })

  test('a late answer unlocks late', async () => {
    const prompt = Promise.withResolvers<void>()
    const get = (name: string) => prompt.promise.then(() => profile.keychain.get(name))
    const slow = await profile.open({ get }, impatient)
    expect(slow.status().state).toBe('locked')
    const unlocked = new Promise<void>((resolve) => slow.onUnlock(resolve))
    prompt.resolve()
    await unlocked
    await expect.poll(slow.status).toMatchObject({ state: 'unlocked', keychain: true })
  })

  test('a flood of requests is refused at once, and the queue recovers', async () => {
    const inTurn = createQueue()
    const gate = Promise.withResolvers<void>()
    const waiting = Array.from({ length: 32 }, () => inTurn(() => gate.promise))
    await expect(inTurn(async () => 'early')).rejects.toThrow(withCode('rate_limited'))
    gate.reject(new Error('All failed'))
    await Promise.allSettled(waiting)
    expect(await inTurn(async () => 'late')).toBe('late')
  })
})
