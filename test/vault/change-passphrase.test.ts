import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest'
import { decrypt } from '../../src/main/vault/cipher.ts'
import { parse } from '../../src/main/vault/format.ts'
import { unwrap } from '../../src/main/vault/keys.ts'
import { ADDRESS, PHRASE } from '../wallets/known-wallet.ts'
import { PASSPHRASE as OLD, scratchProfile } from './profile.ts'

const NEW = 'a lighthouse in the fog'
const profile = scratchProfile()
const privateKey = Buffer.alloc(32, 7)
let before: string
let sealed: string
let id: string

function obstruct(path: string) {
  mkdirSync(path)
  const clear = () => rmSync(path, { recursive: true, force: true })
  onTestFinished(clear)
  return clear
}

beforeAll(async () => {
  const vault = await profile.open()
  await vault.create(OLD)
  ;({ id } = await vault.wallets.add(
    { chain: 'evm', address: ADDRESS, privateKey, phrase: PHRASE },
    OLD,
  ))
  await vault.wallets.watch({ chain: 'evm', address: `0x${'12'.repeat(20)}` })
  sealed = vault.seal('a token')
  before = readFileSync(profile.path, 'utf8')
})
beforeEach(() => {
  for (const name of Object.keys(profile.files())) rmSync(join(profile.dir, name))
  for (const path of [profile.path, profile.copyPath]) writeFileSync(path, before)
})
afterAll(profile.remove)

test('everything opens with the new passphrase, and no file opens with the old', async () => {
  await (await profile.open()).changePassphrase(OLD, NEW)
  const after = readFileSync(profile.path, 'latin1')
  expect(profile.files()).toEqual({ 'vault.json': after, 'vault.last-good.json': after })

  const vault = await profile.open()
  expect(vault.unseal(sealed)).toBe('a token')
  expect(await vault.wallets.openBackup(id, NEW)).toMatchObject({ privateKey, phrase: PHRASE })
  expect(vault.wallets.list().map(({ watchOnly }) => watchOnly)).toEqual([false, true])
  await expect(vault.unlock(OLD)).rejects.toMatchObject({ code: 'wrong_passphrase' })

  const backup = parse(before).document!
  const oldKeys = await unwrap(backup, OLD)
  if (typeof oldKeys === 'string') throw new Error(oldKeys)
  const opened = [backup, parse(after).document!].map(({ contents }) =>
    decrypt(oldKeys.wallet, contents.wallets[0]!.key!, JSON.stringify([id, 'evm', ADDRESS, 'key'])),
  )
  expect(opened).toEqual([privateKey, null])
})

test('a wrong passphrase or a failed write changes nothing', async () => {
  const vault = await profile.open()
  const files = profile.files()
  await expect(vault.changePassphrase('not this', NEW)).rejects.toMatchObject({
    code: 'wrong_passphrase',
  })
  const clear = obstruct(`${profile.path}.tmp`)
  await expect(vault.changePassphrase(OLD, NEW)).rejects.toMatchObject({ code: 'disk_error' })
  clear()
  expect(profile.files()).toEqual(files)
  expect(await vault.wallets.openKey(id, OLD)).toEqual(privateKey)
})

test('stopped between the file and its copy, it leaves no old copy, and the next start mends it', async () => {
  const vault = await profile.open()
  const clear = obstruct(`${profile.copyPath}.tmp`)
  await vault.changePassphrase(OLD, NEW)
  clear()
  const after = readFileSync(profile.path, 'latin1')
  expect(after).not.toBe(before)
  expect(profile.files()).toEqual({ 'vault.json': after })
  await profile.open()
  expect(profile.files()).toEqual({ 'vault.json': after, 'vault.last-good.json': after })
})

test('a file cut short meanwhile is kept, and named', async () => {
  const vault = await profile.open()
  writeFileSync(profile.path, before.slice(0, 900))
  await vault.changePassphrase(OLD, NEW)
  const kept = await vault.setAside()
  expect(kept.map((path) => readFileSync(path, 'utf8'))).toEqual([before.slice(0, 900)])
})
