import { existsSync, readFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { evmKeys } from '../../src/main/wallets/evm.ts'
import { keystoreFile, PASSWORD } from './keystore-file.ts'
import { KEY } from './known-wallet.ts'

const open = async (json: unknown, password?: string) =>
  evmKeys.toText(await evmKeys.fromKey({ kind: 'keystore', json }, password))

const good = keystoreFile()
const scrypt = keystoreFile({ kdf: 'scrypt' })
const altered = (change: object, file = good) => ({
  ...file,
  crypto: { ...file.crypto, ...change },
})
const costing = (change: object, file = scrypt) =>
  altered({ kdfparams: { ...file.crypto.kdfparams, ...change } }, file)

test.each([
  ['pbkdf2', good, PASSWORD],
  ['scrypt', scrypt, PASSWORD],
  ['a capital C in Crypto', { version: 3, Crypto: scrypt.crypto }, PASSWORD],
  ['no password', keystoreFile({ password: '' }), undefined],
  ['a password that was normalised', keystoreFile({ password: 'caf\u00e9' }), 'cafe\u0301'],
  ['a password that was not', keystoreFile({ password: 'cafe\u0301' }), 'cafe\u0301'],
])('a keystore with %s opens', async (_, json, password) => {
  expect(await open(json, password)).toBe(KEY)
})

test('a key that lost its leading zero gets it back', async () => {
  const { crypto } = keystoreFile({ key: '11'.repeat(31) })
  expect(await open({ version: 3, crypto }, PASSWORD)).toBe(`0x00${'11'.repeat(31)}`)
})

test('timers keep firing while the scrypt that OpenSSL refuses runs', async () => {
  const file = keystoreFile({ kdf: 'scrypt that OpenSSL refuses' })
  await open(good, PASSWORD)
  let turns = 0
  const timer = setInterval(() => (turns += 1), 1)
  onTestFinished(() => clearInterval(timer))
  expect(await open(file, PASSWORD)).toBe(KEY)
  expect(turns).toBeGreaterThan(1)
})

test.each([
  ['another version', { ...good, version: 1 }, /not a version 3/],
  ['no crypto', { version: 3 }, /crypto is missing/],
  ['another cipher', altered({ cipher: 'aes-128-cbc' }), /crypto\.cipher is/],
  ['another derivation', altered({ kdf: 'argon2' }), /crypto\.kdf is/],
  ['an N that is no power of two', costing({ n: 1000 }), /kdfparams\.n is/],
  ['a huge N', costing({ n: 2 ** 30 }), /more memory or time/],
  ['a huge r', costing({ r: 2 ** 19 }), /more memory or time/],
  ['a huge product', costing({ n: 2 ** 20, p: 2 }), /more memory or time/],
  ['endless rounds', costing({ c: 2 ** 31 }, good), /more memory or time/],
  ['a changed ciphertext', altered({ ciphertext: '00'.repeat(32) }), /or the file is damaged/],
  ['a changed IV', altered({ cipherparams: { iv: '00'.repeat(16) } }), /not for the address/],
])('a keystore with %s is refused', async (_, json, message) => {
  await expect(open(json, PASSWORD)).rejects.toThrow(message)
})

test('a missing password and a wrong one are told apart, beside the field', async () => {
  await expect(open(good)).rejects.toMatchObject({
    fields: { password: expect.stringMatching(/of its own/) },
  })
  await expect(open(good, 'no')).rejects.toMatchObject({
    fields: { password: expect.stringMatching(/is not this/) },
  })
})

const vectors = new URL('../../../shared/vectors/keystore-v3.json', import.meta.url)

test('the published vectors give their keys', { timeout: 120_000 }, async ({ skip }) => {
  skip(!existsSync(vectors), 'The keystore vectors are not in ../shared/vectors.')
  const cases = JSON.parse(readFileSync(vectors, 'utf8')) as Record<string, string>[]
  expect(cases.length).toBeGreaterThan(0)
  for (const { json, password, priv } of cases) expect(await open(json, password)).toBe(`0x${priv}`)
})
