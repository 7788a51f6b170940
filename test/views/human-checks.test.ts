import { base58 } from '@scure/base'
import { Keypair } from '@solana/web3.js'
import { expect, test } from 'vitest'
import { expectAccessible } from '../support/axe.ts'
import { PASSPHRASE, screenshot, setUpView } from '../support/browser.ts'
import {
  besideField,
  button,
  field,
  link,
  openTab,
  region,
  savedBy,
  sees,
  sidebar,
  textOf,
} from '../support/clicks.ts'
import { approveAndFinish } from '../support/paying.ts'

const view = setUpView({ path: '/human-checks', with: ['attentium'] })

const inWallet = () => view.sandbox.usdcBalance('solana')
const inEscrow = async () => BigInt((await view.sandbox.control('attentium/escrow')).balance)

async function buyWithAnotherWallet() {
  const { app, sandbox, accountId } = view
  const consent = { passphrase: PASSPHRASE, trustPayee: true }
  const secret = base58.encode(Keypair.generate().secretKey)
  const wallet = await app.call('wallets.import', {
    chain: 'solana',
    secret,
    label: 'Second',
    passphrase: PASSPHRASE,
  })
  await sandbox.control('fund', {
    network: 'solana',
    address: wallet.address,
    usdc: '1',
    native: '1',
  })
  const { id } = await app.call('humanChecks.quote', {
    accountId,
    walletId: wallet.id,
    network: 'solana',
    duration: 10,
    quantity: 1,
    bidPerSecond: '0.01',
    question: 'And this one?',
    contentUrl: 'https://example.com/other.png',
  })
  await app.call('payments.approve', { id, ...consent })
  await expect.poll(() => app.call('payments.get', { id })).toMatchObject({ state: 'completed' })
}

test('a check is bought, answered and exported, and what it left is withdrawn', async () => {
  const { page, sandbox } = view
  const before = await inWallet()
  await link(page, 'New human check').first().click()
  await expect.poll(textOf(region(page, 'Market'))).toMatch(/USDC a second[^]*waiting/)
  expect(await field(page, 'Bid per second').inputValue()).not.toBe('')

  await field(page, 'Content address').fill('https://example.com/adult-tickets.png')
  await sees(page, 'Attentium rejects such addresses after payment')
  await field(page, 'Bid per second').fill('0.001')
  await button(page, 'Get a quote').click()
  await sees(page, 'Change the address, or tick this.')
  await expect.poll(besideField(page, 'Bid per second')).toContain('Bid at least 0.003')
  await expect.poll(besideField(page, 'Question')).toContain('Enter a question')

  await field(page, 'Question').fill('What is this poster selling?')
  await field(page, 'Bid per second').fill('$0.07')
  await field(page, 'People').fill('3')
  await expect.poll(textOf(region(page, 'Cost'))).toMatch(/6.30 USDC[^]*5.355 USDC[^]*0.945 USDC/)
  await screenshot(page, 'check-form')
  await expectAccessible(page)
  await field(page, 'Content address').fill('https://example.com/poster.png')
  await link(sidebar(page), 'Human checks').click()
  await link(page, 'New human check').first().click()
  await sees(page, 'This is what you typed earlier')
  await button(page, 'Get a quote').click()
  await field(page, 'Passphrase').waitFor()
  await screenshot(page, 'check-approval')
  await approveAndFinish(page, { trust: true })
  expect([before - (await inWallet()), await inEscrow()]).toEqual([6_300_000n, 6_300_000n])
  // What was paid for is not offered again.
  await link(page, 'New human check').first().click()
  expect(await field(page, 'Question').inputValue()).toBe('')
  await page.goBack()

  await sandbox.control('attentium/answer', { answer: '=Coffee, <b>I think</b>' })
  await sandbox.control('attentium/answer', { answer: null })
  await button(page, 'Refresh').click()
  const row = page.getByRole('row', { name: /What is this poster.*2 of 3/ })
  await row.waitFor()
  await screenshot(page, 'check-list')
  await row.click()
  await sees(page, '=Coffee, <b>I think</b>')
  await sees(page, 'Watched, and wrote nothing')
  expect(await button(page, 'Delete').count()).toBe(0)
  expect(await savedBy(button(page, 'Export CSV'))).toContain("'=Coffee, <b>I think</b>")

  await sandbox.control('attentium/expire')
  await button(page, 'Refresh').click()
  await link(page, 'See what can be withdrawn').waitFor()
  await screenshot(page, 'check-detail')
  await expectAccessible(page)
  // The latest check is another wallet's, and the escrow page would otherwise open on that.
  await buyWithAnotherWallet()
  await link(page, 'See what can be withdrawn').click()
  await expect.poll(textOf(field(page, 'Never spent'))).toContain('2.10 USDC')
  await sees(page, 'And 0.07 USDC once no late answer can come')
  await field(page, 'Amount').fill('3')
  await button(page, 'Withdraw').click()
  await sees(page, 'Withdraw at most 2.10 USDC')
  await screenshot(page, 'check-escrow')
  await field(page, 'Amount').clear()
  await button(page, 'Withdraw').click()
  await approveAndFinish(page)
  await expect.poll(textOf(field(page, 'Never spent'))).toContain('0.00 USDC')
  expect([before - (await inWallet()), await inEscrow()]).toEqual([4_200_000n, 4_200_000n])

  await link(sidebar(page), 'Wallets').click()
  await button(page, 'More actions').last().click()
  await page.getByRole('menuitem', { name: /Remove/ }).click()
  await sees(page, 'Its Attentium escrow on Solana holds 0.10 USDC')
  await screenshot(page, 'wallet-remove-escrow')
  await field(page, 'Vault passphrase').fill(PASSPHRASE)
  await button(page, 'Remove wallet').click()
  await sees(page, 'Second was removed')

  await link(sidebar(page), 'Overview').click()
  await region(page, 'Latest human checks').getByText('What is this poster').click()
  await link(page, 'Ask again').click()
  expect(await field(page, 'Content address').inputValue()).toBe('https://example.com/poster.png')
})

test('a check is bought on devnet, and deleted once it has ended', async () => {
  const { page, sandbox, app } = view
  const balances = () => Promise.all([inWallet(), sandbox.usdcBalance('solana-devnet')])
  const [real, play] = await balances()
  await sandbox.control('attentium/configure', { network: 'solana-devnet' })
  await field(page, 'Question').fill('Is this a rehearsal?')
  await field(page, 'People').fill('1')
  await field(page, 'Bid per second').fill('0.01')
  await page.getByRole('combobox', { name: 'Network' }).click()
  await page.getByRole('option', { name: 'Solana Devnet' }).click()
  await link(sidebar(page), 'Human checks').click()
  await button(page, 'Refresh').waitFor()
  await page.goBack()
  await sees(page, 'Devnet USDC is test money.')
  await button(page, 'Get a quote').click()
  await approveAndFinish(page)
  expect(await balances()).toEqual([real, play - 300_000n])

  await sandbox.control('attentium/answer')
  await sandbox.control('attentium/configure', { network: 'solana' })
  await button(page, 'Refresh').click()
  await page.getByRole('row', { name: /rehearsal.*Completed.*Solana Devnet/ }).click()
  await button(page, 'Delete').click()
  await button(page, 'Delete the check').click()
  await sees(page, 'The check was deleted.')
  expect((await app.call('humanChecks.list', {})).rows).toMatchObject([
    { network: 'solana' },
    { network: 'solana' },
  ])
})

test('a builder code’s balance is claimed, and treasury payments need the passphrase', async () => {
  const { page, sandbox, app, accountId } = view
  await link(sidebar(page), 'Human checks').click()
  await openTab(page, 'Settings')
  await field(page, 'Code').fill('harbour')
  await button(page, 'Save code').click()
  await sees(page, 'has not registered “harbour”')
  await sandbox.control('attentium/register-builder', { code: 'harbour', balance: '12.5' })
  await button(page, 'Read the balance again').click()
  await sees(page, '12.50 USDC')

  await page.getByRole('switch', { name: /Allow treasury payments/ }).check()
  await button(page, 'Save').click()
  await sees(page, 'Enter your passphrase.')
  await screenshot(page, 'check-settings')
  await field(page, 'Passphrase').fill(PASSPHRASE)
  await button(page, 'Save').click()
  await sees(page, 'Settings saved.')
  expect(await app.call('humanChecks.settings', { accountId })).toMatchObject({
    allowTreasury: true,
    builderCode: 'harbour',
  })

  const before = await inWallet()
  await button(page, 'Claim').click()
  await approveAndFinish(page)
  expect((await inWallet()) - before).toBe(12_500_000n)
})

test('the escrow program is changed with the passphrase, and can be put back', async () => {
  const { page, app, accountId } = view
  const settings = () => app.call('humanChecks.settings', { accountId })
  const program = async () => (await settings()).escrowProgram
  const other = 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr'
  async function save() {
    await field(page, 'Passphrase').fill(PASSPHRASE)
    await button(page, 'Save').click()
  }
  await field(page, 'Escrow program').fill('not an address')
  await save()
  await field(page, 'Escrow program').and(page.locator('[aria-invalid=true]')).waitFor()
  await field(page, 'Escrow program').fill(other)
  await save()
  await expect.poll(program).toBe(other)
  await field(page, 'Passphrase').waitFor({ state: 'detached' })
  await button(page, 'Use the program that Attentium declares').click()
  await save()
  await expect.poll(program).toBe((await settings()).defaultEscrowProgram)
})
