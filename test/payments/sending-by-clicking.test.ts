import { readFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { getAddress } from 'viem/utils'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { networkIds, networks } from '../../src/shared/networks.ts'
import { expectAccessible } from '../support/axe.ts'
import { openPage, PASSPHRASE as passphrase, screenshot, setUpView } from '../support/browser.ts'
import { sees } from '../support/clicks.ts'
import { startConsole, type TestConsole } from '../support/console.ts'

// Two consoles. The signer has the cold wallets' keys, and neither an account nor an RPC URL.
const view = setUpView({ empty: true, path: '/payments' })
const TO = getAddress(`0x${'b2'.repeat(20)}`)
let signer: TestConsole
let signerPage: Page
const cold: Record<string, { id: string; address: string }> = {}
const hot: typeof cold = {}

beforeAll(async () => {
  const { app, sandbox } = view
  signer = await startConsole()
  await Promise.all([app, signer].map(({ call }) => call('vault.create', { passphrase })))
  for (const network of networkIds) {
    await app.call('networks.configure', { network, rpcUrls: [sandbox.manifest.networks[network]] })
  }
  for (const [index, network] of (['polygon', 'solana'] as const).entries()) {
    const { chain } = networks[network]
    hot[chain] = await app.call('wallets.import', {
      ...sandbox.manifest.wallets[index],
      passphrase,
    })
    const secret = (await signer.call('wallets.draft', { chain })).words.join(' ')
    const { address } = await signer.call('wallets.import', { chain, secret, passphrase })
    cold[chain] = await app.call('wallets.watch', { chain, address, label: `Cold ${chain}` })
    await sandbox.control('fund', { network, address, usdc: '100', native: '1' })
  }
  signerPage = await openPage(signer, '/payments')
  await view.page.reload()
})
afterAll(() => signer.stop())

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name })

async function fillSend(walletId: string, to: string, amount: string) {
  const { page } = view
  await page.evaluate((path) => (location.hash = path), `/payments/send/${walletId}`)
  await page.getByLabel('To address').fill(to)
  await page.getByRole('textbox', { name: 'Amount' }).fill(amount)
}

async function consent(page: Page, action: RegExp, { trust = true, clickCount = 1 } = {}) {
  await page.getByLabel('Passphrase', { exact: true }).fill(passphrase)
  if (trust) await page.getByRole('checkbox', { name: /I trust/ }).check()
  await button(page, action).click({ clickCount })
}

async function saved(page: Page, act: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent('download'), act()])
  const buffer = readFileSync(await download.path())
  return { name: download.suggestedFilename(), mimeType: 'application/json', buffer }
}

/** From the approval sheet, out to the signer and back. */
async function signElsewhere(name: string) {
  const { page } = view
  const request = await saved(page, () => consent(page, /Approve and export/))
  await sees(page, 'Waiting for the offline signature')
  await screenshot(page, `offline-waiting-${name}`)

  await signerPage.getByRole('tab', { name: 'Offline signing' }).click()
  await signerPage.locator('input[type=file]').setInputFiles(request)
  await sees(signerPage, 'Unverified: what the other computer says')
  await screenshot(signerPage, `offline-sheet-${name}`)
  if (name === 'evm') await Promise.all([page, signerPage].map((each) => expectAccessible(each)))
  const signed = await saved(signerPage, () => consent(signerPage, /Sign for 12.50 USDC/))
  await button(signerPage, 'Done').click()
  await button(signerPage, 'Details').first().waitFor()
  await screenshot(signerPage, `offline-history-${name}`)
  await button(signerPage, 'Details').first().click()
  await signerPage.getByRole('dialog', { name: '−12.50 USDC' }).waitFor()
  await screenshot(signerPage, `offline-signature-${name}`)
  await signerPage.keyboard.press('Escape')
  if (name !== 'evm') {
    await button(signerPage, 'Trusted programs').click()
    await signerPage.getByLabel('Program id').fill(networks.solana.tokens[0].address!)
    await signerPage.getByLabel('Vault passphrase').fill(passphrase)
    await button(signerPage, 'Trust this program').click()
    await button(signerPage, 'Stop trusting').waitFor()
    await screenshot(signerPage, 'offline-programs')
  }

  await page.locator('input[type=file]').setInputFiles(signed)
  await sees(page, 'The transfer is in a block')
}

test('a send is sped up, lands once, and its evidence is exported', async () => {
  const { page, sandbox } = view
  await fillSend(hot.evm.id, networks.polygon.tokens[0].address!, '')
  await button(page, 'Max').click()
  await sees(page, 'Read as 5,000.00 USDC')
  await button(page, 'Review').click()
  await sees(page, 'is a token’s contract')
  await screenshot(page, 'send-form')
  await fillSend(hot.evm.id, TO, '501')
  await button(page, 'Review').click()
  await page.getByRole('link', { name: 'Change the limits' }).waitFor()
  expect(await button(page, /Approve and pay/).isDisabled()).toBe(true)
  await expectAccessible(page, 'Over the limit')
  await button(page, 'Reject').click()
  await sees(page, 'Nothing was signed or paid.')
  await fillSend(hot.evm.id, TO, '25')
  await page.getByLabel('Purpose').fill('Flyers')
  await button(page, 'Review').click()
  await sees(page, 'Balance 5,000.00 USDC → 4,975.00 USDC')

  await sandbox.rpc('polygon', 'evm_setAutomine', [false])
  await consent(page, /Approve and pay/, { clickCount: 2 })
  await button(page, 'Speed up').click()
  await sees(page, 'Only one of the two can land')
  await screenshot(page, 'send-speed-up')
  await expectAccessible(page, 'Speeding up')
  await consent(page, /Pay the higher fee/, { trust: false })
  await sees(page, 'Sped up')
  // The page shows it once it is on disk, which is before the node has it.
  const [{ txHash }] = (await view.app.call('payments.list', {})).rows
  await expect
    .poll(() => sandbox.rpc('polygon', 'eth_getTransactionByHash', [txHash]))
    .not.toBeNull()
  await sandbox.rpc('polygon', 'evm_setAutomine', [true])
  await sandbox.rpc('polygon', 'evm_mine')
  await sees(page, 'Sped up, in a block')
  expect(await sandbox.usdcBalance('polygon', TO, 'issued')).toBe(25_000_000n)
  const { buffer } = await saved(page, () => button(page, 'Export evidence').click())
  expect(JSON.parse(buffer.toString()).chain.attempts).toHaveLength(2)

  await button(page, 'Change the note').click()
  expect(await page.getByLabel('Purpose').inputValue()).toBe('Flyers')
  await page.getByLabel('Purpose').fill('Spring flyers')
  await screenshot(page, 'payment-purpose')
  await button(page, 'Save').click()
  await sees(page, 'Spring flyers')
})

test('an EVM payment is signed on a second console', async () => {
  const { page, sandbox } = view
  const lookAlike = `0xb2b2${'1'.repeat(32)}b2b2`
  await fillSend(cold.evm.id, lookAlike, '12.5')
  await button(page, 'Review').click()
  await sees(page, 'This address only looks like one you know')
  await screenshot(page, 'send-look-alike')
  await expectAccessible(page, 'A look-alike')
  await signElsewhere('evm')
  expect(await sandbox.usdcBalance('polygon', lookAlike, 'issued')).toBe(12_500_000n)
  expect(await sandbox.usdcBalance('polygon', cold.evm.address, 'issued')).toBe(87_500_000n)
})

test('a Solana payment is signed on a second console, after a nonce account is set up', async () => {
  const { page, sandbox } = view
  const before = await sandbox.usdcBalance('solana')
  await fillSend(cold.solana.id, hot.solana.address, '12.5')
  await button(page, 'Review').click()
  await button(page, 'Set up a nonce account').click()
  await button(page, /Approve and pay/).waitFor()
  await screenshot(page, 'offline-nonce')
  await consent(page, /Approve and pay/)
  await button(page, /Approve and export/).waitFor()
  await signElsewhere('solana')
  expect(await sandbox.usdcBalance('solana')).toBe(before + 12_500_000n)
  expect(await sandbox.usdcBalance('solana', cold.solana.address)).toBe(87_500_000n)

  await page.evaluate((path) => (location.hash = path), `/wallets/details/${cold.solana.id}`)
  await button(page, 'Compare').click()
  const outside = page.getByRole('row', { name: /^Moved outside Placard/ })
  expect(await outside.textContent()).toMatch(/100.00 USDC.*1.00 SOL/)
  await button(page, 'List').click()
  await sees(page, 'brought back in about 38 seconds')
  await screenshot(page, 'wallet-against-ledger')
  await expectAccessible(page, 'A wallet against the ledger')
  await button(page, /^Close the nonce account/).click()
  await sees(page, '+0.00144768 SOL')
  await screenshot(page, 'nonce-closing')
  const request = await saved(page, () => consent(page, /Approve and export/, { trust: false }))
  const fileBase64 = request.buffer.toString('base64')
  const { path } = await signer.call('payments.signRequest', { fileBase64, passphrase })
  const headers = { Authorization: `Bearer ${signer.token}` }
  const buffer = Buffer.from(await (await fetch(new URL(path, signer.url), { headers })).text())
  await page.locator('input[type=file]').setInputFiles({ ...request, buffer })
  await sees(page, 'The transfer is in a block')
  const own = { walletId: cold.solana.id, network: 'solana' } as const
  expect((await view.app.call('nonces.status', own)).accounts).toEqual([])
})
