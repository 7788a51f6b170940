import { rmSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { PAYEE } from '../../src/sandbox/blocklottos/catalogue.ts'
import { png } from '../blocklottos/png.ts'
import { scratchFolder, startConsole } from '../support/console.ts'
import { PASSPHRASE as passphrase } from '../support/core.ts'
import { startTestSandbox } from '../support/sandbox.ts'

test('a console killed while broadcasting pays once, and finishes after an unlock', async () => {
  const sandbox = await startTestSandbox()
  const { accounts, wallets, networks } = sandbox.manifest
  const profile = scratchFolder()
  let app = await startConsole({ profile })
  onTestFinished(async () => {
    await Promise.all([app.stop(), sandbox.close()])
    rmSync(profile, { recursive: true, force: true })
  })

  await app.call('vault.create', { passphrase })
  await app.call('networks.configure', { network: 'base', rpcUrls: [networks.base] })
  const { id } = await app.call('banners.quoteSubmit', {
    accountId: (await app.call('accounts.add', accounts[1])).id,
    walletId: (await app.call('wallets.import', { ...wallets[0], passphrase })).id,
    network: 'base',
    sizeId: '320x50',
    targetUrl: 'https://example.com',
    imageBase64: png(320, 50).toString('base64'),
  })

  // The chain takes the transaction, and the console dies without having heard so.
  const unanswered = { kind: 'delay', ms: 600_000, rpcMethod: 'eth_sendRawTransaction' }
  await sandbox.control('faults/add', { service: 'evm', ...unanswered })
  const approving = app.call('payments.approve', { id, passphrase, trustPayee: true })
  await expect.poll(() => sandbox.usdcBalance('base', PAYEE)).toBe(1_000_000n)
  await Promise.allSettled([approving, app.kill()])

  app = await startConsole({ profile })
  const payment = () => app.call('payments.get', { id })
  await expect
    .poll(payment)
    .toMatchObject({ state: 'signed', delay: expect.stringMatching(/locked/) })
  await app.call('vault.unlock', { passphrase })
  await expect
    .poll(payment)
    .toMatchObject({ state: 'completed', result: { status: 'pending_review' } })
  expect(await sandbox.usdcBalance('base')).toBe(4_999_000_000n)
})
