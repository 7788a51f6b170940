import { createDecipheriv, hkdfSync, scryptSync } from 'node:crypto'
import { copyFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { KEY, PHRASE } from '../wallets/known-wallet.ts'
import { PASSPHRASE, scratchProfile } from './profile.ts'
import file from './version-1.json' with { type: 'json' }

// Never regenerate the file or this: they stand for the vaults that operators already have.
const SEALED =
  'v1.R-Wj5R68m6v0mGxb_ZjfgldmS00TRFlRqzdRx17TuA0.YnT-AZr9mmvcQaWPTRl-sBENvH9y5wuF7Asxt7LJYmfVy50'
const { id, kdf, keys, wallets } = file.contents
const wallet = wallets[0]!

test('a version 1 vault, and what was sealed to it, still open', async () => {
  const profile = scratchProfile()
  onTestFinished(profile.remove)
  copyFileSync(new URL('version-1.json', import.meta.url), profile.path)
  const vault = await profile.open()
  const key = await vault.wallets.openKey(wallet.id, PASSPHRASE)
  expect(Buffer.from(key).toString('hex')).toBe(KEY.slice(2))
  expect(vault.unseal(SEALED)).toBe('a token')
})

function openBox(key: Uint8Array, box: string, associated: string) {
  const bytes = Buffer.from(box, 'base64url')
  const aes = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, 12))
  aes.setAAD(Buffer.from(associated)).setAuthTag(bytes.subarray(-16))
  return Buffer.concat([aes.update(bytes.subarray(12, -16)), aes.final()])
}

test('docs/security.md is enough to recover a phrase without Placard', () => {
  const { N, r, p, salt } = kdf
  const root = scryptSync(PASSPHRASE, Buffer.from(salt, 'base64url'), 32, {
    N,
    r,
    p,
    maxmem: 2 ** 28,
  })
  const wrapping = Buffer.from(hkdfSync('sha256', root, 'placard-vault', 'wrapping', 32))
  const walletKey = openBox(wrapping, keys, id).subarray(32)
  const associated = JSON.stringify([wallet.id, wallet.chain, wallet.address, 'phrase'])
  expect(openBox(walletKey, wallet.phrase, associated).toString()).toBe(PHRASE)
})
