import { expect, test } from 'vitest'
import { PAYEE } from '../../src/sandbox/blocklottos/catalogue.ts'
import { png } from '../blocklottos/png.ts'
import { expectAccessible } from '../support/axe.ts'
import { PASSPHRASE, screenshot, setUpView } from '../support/browser.ts'
import { button, savedBy, sees } from '../support/clicks.ts'
import { NARROW } from '../support/fits.ts'
import { press, typeInto } from '../support/keyboard.ts'

const view = setUpView({ path: '/banners', with: ['blocklottos'] })
const click = (name: string | RegExp) => view.page.getByRole('button', { name }).click()
const go = (path: string) => view.page.evaluate(`location.hash = '${path}'`)

const choose = (buffer: Buffer) =>
  view.page
    .locator('input[type=file]')
    .setInputFiles({ name: 'spring.png', mimeType: 'image/png', buffer })
const link = () => view.page.getByRole('textbox', { name: 'Link' })

test('bad fields are named; a tampered quote is refused with its difference, and the form is kept', async () => {
  const { page, sandbox } = view
  await page.getByRole('link', { name: 'Submit a banner' }).first().click()
  await sees(page, 'Review costs 1.00 USDC')
  await choose(Buffer.from('not an image'))
  await sees(page, 'not a JPEG, PNG, GIF or WebP')
  await link().fill('example')
  await click('Get a quote')
  await sees(page, 'Enter a full address')
  expect((await sandbox.control('state')).blocklottos.quotes).toEqual([])

  await choose(png(728, 90))
  await sees(page, '728×90 pixels')
  await link().fill('https://example.com/spring')
  await screenshot(page, 'banner-form')
  await sandbox.control('banners/tamper', { kind: 'amount' })
  await click('Get a quote')
  await sees(page, 'but the transaction transfers 10.00 USDC')
  expect(await page.getByRole('button', { name: /Approve/ }).count()).toBe(0)
  await screenshot(page, 'payment-refused')
  await expectAccessible(page, 'A refusal')
  await click('Back to the form')
  await go('/payments')
  await page.getByRole('row', { name: /Refused/ }).waitFor()
  await go('/banners/new')
  await sees(page, 'This is what you typed earlier')
  await sees(page, '728×90 pixels')
  expect(await link().inputValue()).toBe('https://example.com/spring')
})

test('an honest quote is approved by keyboard alone, and ends pending review', async () => {
  const { page, sandbox } = view
  await page.setViewportSize({ ...NARROW, height: 560 })
  await press(page.getByRole('button', { name: 'Get a quote' }))
  await sees(page, 'Balance 5,000.00 USDC → 4,999.00 USDC')
  await sees(page, PAYEE)
  await screenshot(page, 'payment-approval')
  const passphrase = page.getByLabel('Passphrase', { exact: true })
  await typeInto(passphrase, 'not it')
  // The amount, the fee and the button that pays them are in sight together, however short the window.
  for (const part of [
    page.getByText('−1.00 USDC'),
    page.getByText(/^Network fee: about/),
    page.getByRole('button', { name: /^Approve/ }),
  ]) {
    const { y, height } = (await part.boundingBox())!
    expect([y > 0, y + height < 560]).toEqual([true, true])
  }
  await page.setViewportSize(NARROW)
  await page.keyboard.press('Enter')
  await sees(page, 'Check the address, then tick this.')
  await page.keyboard.press('Space')
  await press(passphrase)
  await page
    .getByRole('dialog')
    .getByText(/not the vault’s passphrase/)
    .waitFor()
  await expectAccessible(page, 'The approval sheet')

  await typeInto(passphrase, PASSPHRASE)
  await page.keyboard.press('Enter')
  await sees(page, 'Block Lottos has it as ad_41 (pending review).')
  await sees(page, 'Confirmed on Polygon')
  await screenshot(page, 'payment-completed')
  expect(await sandbox.usdcBalance('polygon')).toBe(4_999_000_000n)
  expect(await sandbox.usdcBalance('polygon', PAYEE)).toBe(1_000_000n)

  await page.keyboard.press('Enter')
  await page.getByRole('row', { name: /ad_41.*Pending review/ }).waitFor()
  await screenshot(page, 'banners')
  await page.getByRole('link', { name: 'Payments', exact: true }).click()
  await page.getByRole('row', { name: /Refused/ }).waitFor()
  await screenshot(page, 'payments')
  await page.getByRole('row', { name: /Completed/ }).click()
  await sees(page, 'Open in the explorer')
})

test('a payment that the service turns away needs attention until it is dealt with', async () => {
  const { page, app, sandbox, accountId } = view
  const [wallet] = (await app.call('wallets.list', {})).rows
  const { id } = await app.call('banners.quoteSubmit', {
    accountId,
    walletId: wallet.id,
    network: 'polygon',
    sizeId: '320x50',
    targetUrl: 'https://example.com/summer',
    imageBase64: png(320, 50).toString('base64'),
  })
  const fault = { service: 'blocklottos', path: '/submit/pay', kind: 'status', status: 400 }
  await sandbox.control('faults/add', fault)
  await app.call('payments.approve', { id, passphrase: PASSPHRASE })
  await go(`/payments/${id}`)
  await sees(page, 'Do not pay again')
  await expectAccessible(page, 'Needs attention')
  await screenshot(page, 'payment-attention')
  await click('Mark as dealt with')
  await page.locator('header').getByText('Dealt with').waitFor()
})

test('a limit is raised only with the passphrase, and a payee can be forgotten', async () => {
  const { page, app } = view
  await go('/payments')
  await page.getByRole('tab', { name: 'Limits' }).click()
  await page.getByLabel('USDC per day').fill('$2,500')
  await click('Save limits')
  await sees(page, 'Raising a limit needs your passphrase.')
  await screenshot(page, 'payment-limits')
  await page.getByLabel('Passphrase', { exact: true }).fill(PASSPHRASE)
  await click('Save limits')
  await sees(page, 'Limits saved.')
  await click('Stop trusting')
  await sees(page, 'None yet.')
  expect(await app.call('payments.getPolicy', {})).toMatchObject({
    limits: expect.arrayContaining([
      expect.objectContaining({ perDay: '2500.00', spentToday: '2.00' }),
    ]),
    payees: [],
  })
})

test('an RPC URL is changed, and checking it finds the wrong chain', async () => {
  const { page, sandbox } = view
  await go('/payments')
  await page.getByRole('tab', { name: 'Networks' }).click()
  const base = page.getByRole('row', { name: /^Base/ })
  await base.getByRole('button', { name: 'Change' }).click()
  await page.getByRole('textbox', { name: 'RPC URLs' }).fill(sandbox.manifest.networks.polygon)
  await click('Save')
  await page.getByRole('dialog').waitFor({ state: 'detached' })
  await base.getByRole('button', { name: 'Check' }).click()
  await expect.poll(() => base.textContent()).toContain('serves Polygon (chain 137), not Base')

  const { solana } = sandbox.manifest.networks
  const nodes = [{ lag: 2000 }, { lag: 100, refuses: ['getTransaction'] }, {}]
  const rpcUrls = []
  for (const [index, node] of nodes.entries()) {
    rpcUrls.push(
      solana + (await sandbox.control('solana/node', { name: `n${index}`, ...node })).path,
    )
  }
  await view.app.call('networks.configure', { network: 'solana', rpcUrls })
  await page.getByRole('button', { name: 'Check Solana', exact: true }).click()
  await expect
    .poll(() =>
      page
        .getByRole('row', { name: /^Solana/ })
        .first()
        .textContent(),
    )
    .toMatch(/Stopped.*2,000 blocks behind.*Behind.*does not serve getTransaction.*Working.*No lag/)
  await screenshot(page, 'payment-networks')

  const { host } = new URL(sandbox.manifest.networks.polygon)
  expect(await savedBy(button(page, 'Export CSV'))).toContain(`Base,${host},Your own`)
})
