import { mnemonicToAccount } from 'viem/accounts'
import { expect, test } from 'vitest'
import { PASSPHRASE, screenshot, setUpView } from '../support/browser.ts'
import { ADDRESS, KEY, PHRASE } from './known-wallet.ts'

const view = setUpView({ empty: true, path: '/wallets' })
const dialog = () => view.page.getByRole('dialog')
const field = (label: string) => dialog().getByLabel(label, { exact: true })
const press = (name: string) => dialog().getByRole('button', { name, exact: true }).click()
const follow = (name: string) => view.page.getByRole('link', { name }).click()
const card = (name: string) => view.page.getByRole('region', { name, exact: true })
const listed = async () => (await view.app.call('wallets.list', {})).rows

async function choose(wallet: string, action: string) {
  await card(wallet).getByRole('button', { name: 'More actions' }).click()
  await view.page.getByRole('menuitem', { name: action }).click()
}

test('the first wallet sets the passphrase, and is created once its phrase is checked', async () => {
  await view.page.getByText('No wallets').waitFor()
  await screenshot(view.page, 'wallets-empty')
  await follow('Create a wallet')
  await field('New passphrase').fill(PASSPHRASE)
  await field('Repeat the passphrase').fill(PASSPHRASE)
  await press('Set passphrase')
  await press('Show the phrase')
  const phrase = dialog().getByRole('list', { name: 'Recovery phrase' })
  await phrase.waitFor()
  const words = (await phrase.getByRole('listitem').allTextContents()).map((text) =>
    text.replace(/^\d+/, ''),
  )
  await screenshot(view.page, 'wallets-phrase')

  await press('I have written them down')
  await field('Name').fill('Banners')
  expect(await phrase.count()).toBe(0)
  const asked = await dialog()
    .getByText(/^Word \d+$/)
    .allTextContents()
  for (const label of asked) await field(label).fill('notaword')
  await field('Vault passphrase').fill(PASSPHRASE)
  await press('Create wallet')
  await dialog().getByText(`That is not ${asked[0]?.toLowerCase()}.`).waitFor()
  await screenshot(view.page, 'wallets-check')
  expect(await listed()).toEqual([])

  await press('Show the phrase again')
  await press('I have written them down')
  for (const label of asked) await field(label).fill(words[Number(label.slice(5)) - 1]!)
  await press('Create wallet')
  const { address } = mnemonicToAccount(words.join(' '))
  await card('Banners').getByText(address).waitFor()
  await card('Banners').getByRole('button', { name: 'Copy address' }).click()
  await expect.poll(() => view.page.evaluate('navigator.clipboard.readText()')).toBe(address)
})

test('an import names a mistyped word and a wrong passphrase, and keeps what was typed', async () => {
  await follow('Import a wallet')
  await press('Import')
  await dialog().getByText('Paste a private key or a recovery phrase.').waitFor()
  await field('Private key or recovery phrase').fill(PHRASE.replace('junk', 'jnuk'))
  await field('Vault passphrase').fill('not the passphrase')
  await press('Import')
  await dialog().getByText('Word 12, “jnuk”, is not').waitFor()
  await screenshot(view.page, 'wallets-import')
  await field('Private key or recovery phrase').fill(` ${PHRASE.toUpperCase()}\n`)
  await press('Import')
  await dialog().getByText('That is not the vault’s passphrase.').waitFor()
  await field('Vault passphrase').fill(PASSPHRASE)
  await press('Import')
  await card('Wallet 2').getByText(ADDRESS).waitFor()

  await follow('Import a wallet')
  await field('Private key or recovery phrase').fill(KEY)
  await field('Vault passphrase').fill(PASSPHRASE)
  await press('Import')
  await view.page.getByText('That wallet is already here, as Wallet 2').waitFor()
  expect(await listed()).toHaveLength(2)
})

test('balances are read only when asked for, and a failure can be retried', async () => {
  const { app, sandbox } = view
  await app.call('networks.configure', {
    network: 'polygon',
    rpcUrls: [sandbox.manifest.networks.polygon],
  })
  await app.call('wallets.import', {
    ...sandbox.manifest.wallets[0],
    label: 'Funded',
    passphrase: PASSPHRASE,
  })
  await view.open('/wallets')
  await card('Funded').waitFor()
  expect(await sandbox.control('requests')).toEqual([])

  await card('Funded').getByRole('combobox', { name: 'Show balances on' }).click()
  await view.page.getByRole('option', { name: 'Polygon' }).click()
  const held = Number(await sandbox.usdcBalance('polygon')) / 1e6
  expect(held).toBeGreaterThan(0)
  const shown = card('Funded')
    .getByText(`${held.toLocaleString('en-GB')}.00 USDC`)
    .first()
  await shown.waitFor()
  await screenshot(view.page, 'wallets')

  await sandbox.control('faults/add', { service: 'evm', kind: 'status', status: 503, times: -1 })
  await card('Funded').getByRole('button', { name: 'Refresh' }).click()
  await card('Funded').getByRole('alert').waitFor()
  expect(await shown.isVisible()).toBe(true)
  await sandbox.control('faults/clear')
  await card('Funded').getByRole('button', { name: 'Refresh' }).click()
  await card('Funded').getByRole('alert').waitFor({ state: 'detached' })
})

test('a wallet is renamed, then removed after a warning and the passphrase', async () => {
  const name = '<i>Old</i> & "spare"'
  await choose('Wallet 2', 'Rename')
  await field('Name').fill(name)
  await press('Rename')
  await dialog().waitFor({ state: 'detached' })
  await choose(name, 'Remove')
  await dialog().getByText('is lost for good').waitFor()
  await screenshot(view.page, 'wallets-remove')
  await field('Vault passphrase').fill(PASSPHRASE)
  await press('Remove wallet')
  await card(name).waitFor({ state: 'detached' })
  expect((await listed()).map(({ address }) => address)).not.toContain(ADDRESS)
})
