import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { generatePrivateKey } from 'viem/accounts'
import { expect, test } from 'vitest'
import { restoreBackup } from '../../src/main/backup/restore.ts'
import { PASSPHRASE } from '../support/core.ts'
import { anotherMachine, filesIn, type Machine } from './machine.ts'

const OTHER = 'another passphrase'
const PHRASE = `${'abandon '.repeat(11)}about`

async function withVault(passphrase: string) {
  const machine = await anotherMachine()
  await machine.call('vault.create', { passphrase })
  return machine
}

async function addWallet(on: Machine, label: string, passphrase: string, given?: string) {
  const secret = given ?? generatePrivateKey()
  const wallet = await on.call('wallets.import', { chain: 'evm', secret, label, passphrase })
  return { ...wallet, secret }
}

const labels = async (on: Machine) =>
  (await on.call('wallets.list', {})).rows.map(({ label }) => label)

test('another profile’s backup needs this vault’s passphrase, and takes no key away', async () => {
  const theirs = await withVault(OTHER)
  const brought = await addWallet(theirs, 'Theirs', OTHER)
  const ours = await withVault(PASSPHRASE)
  const kept = await addWallet(ours, 'Ours', PASSPHRASE, PHRASE)
  const watched = await theirs.call('wallets.watch', { chain: 'evm', address: kept.address })
  const backup = await theirs.backUp()

  const before = filesIn(ours.profileDir)['vault.json']
  for (const current of [undefined, OTHER]) {
    await expect(ours.restore(backup, OTHER, current)).rejects.toMatchObject({
      code: 'wrong_passphrase',
      fields: { currentPassphrase: expect.stringContaining('Nothing was changed') },
    })
  }
  expect(filesIn(ours.profileDir)['vault.json']).toBe(before)

  expect(await ours.restore(backup, OTHER, PASSPHRASE)).toMatchObject({
    keptWallets: [{ label: 'Ours', address: kept.address }],
    addedWallets: [{ label: 'Theirs', address: brought.address }],
    passphraseFrom: 'profile',
  })
  const exported = (id: string, passphrase = PASSPHRASE) =>
    ours.call('wallets.export', { id, passphrase })
  expect(await exported(brought.id)).toMatchObject({ privateKey: brought.secret })
  expect(await exported(watched.id)).toMatchObject({ phrase: PHRASE })
  await expect(exported(watched.id, OTHER)).rejects.toMatchObject({ code: 'wrong_passphrase' })
})

test('an older copy keeps the wallets made since, even during the restore', async () => {
  const home = await withVault(PASSPHRASE)
  const removed = await addWallet(home, 'Removed', PASSPHRASE)
  const { name } = await home.call('backup.copyNow', {})
  await home.call('wallets.remove', { id: removed.id, passphrase: PASSPHRASE })
  const newer = await addWallet(home, 'Newer', PASSPHRASE)

  expect(await home.call('restore.fromCopy', { name, passphrase: PASSPHRASE })).toMatchObject({
    keptWallets: [{ label: 'Newer' }],
    addedWallets: [{ label: 'Removed' }],
  })
  expect(await home.call('wallets.export', { id: newer.id, passphrase: PASSPHRASE })).toMatchObject(
    { privateKey: newer.secret },
  )

  const { keptWallets } = await restoreBackup({
    file: join(home.profileDir, 'backups', name),
    passphrase: PASSPHRASE,
    profileDir: home.profileDir,
    async whileClosed(swap) {
      await addWallet(home, 'Last moment', PASSPHRASE)
      return swap()
    },
  })
  expect(keptWallets).toMatchObject([{ label: 'Newer' }, { label: 'Last moment' }])
})

test('a damaged vault’s wallets come from its last good copy, or their absence is said', async () => {
  const home = await withVault(PASSPHRASE)
  const backup = await home.backUp()
  await addWallet(home, 'Newer', PASSPHRASE)
  const damage = () => writeFileSync(join(home.profileDir, 'vault.json'), '{')

  damage()
  expect(await home.restore(backup)).toMatchObject({ unreadableVault: false })
  expect(await labels(home)).toEqual(['Newer'])

  damage()
  rmSync(join(home.profileDir, 'vault.last-good.json'))
  expect(await home.restore(backup)).toMatchObject({ unreadableVault: true, keptWallets: [] })
})
