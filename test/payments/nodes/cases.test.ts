import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { describe, expect, test } from 'vitest'
import { paymentsToCheck } from '../../../src/main/store/migrations/017-payments-to-check.ts'
import { toUnits } from '../../../src/shared/money.ts'
import { networks } from '../../../src/shared/networks.ts'
import { DAY, HOUR, MINUTE } from '../../../src/shared/time.ts'
import { PASSPHRASE as passphrase } from '../../support/core.ts'
import { setUpNodes } from './rig.ts'

const rig = setUpNodes()
const PAID_ONCE = -toUnits('3')
const BY_HASH = ['eth_getTransactionReceipt', 'eth_getTransactionByHash']

/** A payment that waits for a block, on nodes that do not show it, until it is held back. */
async function heldBack() {
  const wallet = await rig.walletOn('avalanche')
  const to = wallet.payee()
  await wallet.use({ mempool: false, only: BY_HASH })
  const first = await wallet.pay(to)
  for (const ms of [3 * HOUR, 3 * MINUTE]) {
    rig.pass(ms)
    await rig.look()
  }
  expect((await wallet.get(first.id)).reason?.code).toBe('unsent')
  return { wallet, to, first }
}

describe('a waiting payment that a node does not show', () => {
  test('is not held back for one look that misses it', async () => {
    const wallet = await rig.walletOn('avalanche')
    const { id } = await wallet.pay(wallet.payee())
    rig.pass(3 * HOUR)
    await wallet.use({ mempool: false })
    expect(await wallet.get(id)).toMatchObject({ state: 'broadcast', reason: null })
    await wallet.mine(4)
    await rig.look()
    expect((await wallet.get(id)).state).toBe('completed')
  })

  test.each(['hidden', 'shown again'])('gives the next its nonce, while it is %s', async (fate) => {
    const { wallet, to, first } = await heldBack()
    if (fate === 'shown again') await wallet.use({})
    const second = await wallet.approve((await wallet.quote(to, { amount: '3.5' })).id)
    await wallet.mine(5)
    await rig.look(2)
    expect([3, 3.5]).toContain(await wallet.usdcOf(to))
    const states = [(await wallet.get(first.id)).state, (await wallet.get(second.id)).state]
    expect(states.toSorted()).toEqual(['completed', 'failed'])
  })

  test('stops a repeat that is approved after it has landed unseen', async () => {
    const { wallet, to, first } = await heldBack()
    const { id } = await wallet.quote(to)
    await wallet.mine()
    await expect(wallet.approve(id)).rejects.toThrow('has been paid after all')
    await wallet.mine(4)
    await rig.look()
    expect([await wallet.usdcOf(to), (await wallet.get(first.id)).state]).toEqual([3, 'completed'])
  })

  test('stops the same payment from another wallet or network', async () => {
    const other = await rig.walletOn('avalanche')
    const { wallet, to, first } = await heldBack()
    await expect(other.pay(to)).rejects.toThrow('may still be paid')
    await rig.sandbox.control('fund', {
      network: 'polygon',
      address: wallet.address,
      usdc: '3',
      native: '1',
    })
    const rpcUrls = [rig.sandbox.manifest.networks.polygon]
    await rig.core.call('networks.configure', { network: 'polygon', rpcUrls })
    const token = networks.polygon.tokens[0].address
    const elsewhere = await wallet.quote(to, { network: 'polygon', token })
    await expect(wallet.approve(elsewhere.id)).rejects.toThrow('may still be paid')

    await other.approve((await other.quote(to, { amount: '1' })).id)
    await wallet.mine(4)
    await rig.look()
    expect([await wallet.usdcOf(to), (await wallet.get(first.id)).state]).toEqual([4, 'completed'])
  })

  test('is booked once when it is made again as the very same bytes', async () => {
    const { wallet, to, first } = await heldBack()
    await wallet.rpc('anvil_dropTransaction', first.txHash)
    const second = await wallet.pay(to)
    expect(second.txHash).toBe(first.txHash)
    await wallet.mine(4)
    await rig.look(2)
    expect(await wallet.entered([first.id, second.id])).toBe(PAID_ONCE)
    expect((await wallet.get(second.id)).state).toBe('completed')
    expect((await wallet.get(first.id)).reason?.message).toMatch(/Send USDC.*do not pay again/)
  })
})

describe('receipts from a node that is behind', () => {
  test('do not fail a transfer that was paid', async () => {
    const wallet = await rig.walletOn('avalanche')
    await wallet.use({ lag: 8, only: BY_HASH })
    const { id } = await wallet.pay(wallet.payee())
    await wallet.mine(6)
    await rig.look()
    expect(await wallet.get(id)).toMatchObject({
      state: 'broadcast',
      delay: expect.stringMatching(/no receipt/),
    })
    await wallet.mine(4)
    await rig.look()
    expect((await wallet.get(id)).state).toBe('completed')
  })

  test('do not undo one that was completed', async () => {
    const wallet = await rig.walletOn('avalanche')
    const { id } = await wallet.pay(wallet.payee())
    await wallet.mine()
    await rig.look()
    await wallet.use({ lag: 8 })
    await wallet.mine(5)
    await wallet.use({ lag: 8, only: BY_HASH })
    expect(await wallet.get(id)).toMatchObject({ state: 'completed', confirmations: 6 })
    expect(
      (await rig.core.call('ledger.list', { search: (await wallet.get(id)).txHash! })).total,
    ).toBe(2)
  })
})

describe('a node that has stopped', () => {
  test.each(['avalanche', 'solana'] as const)('is passed over on %s', async (network) => {
    const wallet = await rig.walletOn(network)
    await wallet.use({ stalled: true }, {})
    const { id } = await wallet.pay(wallet.payee())
    await wallet.mine()
    const service = network === 'solana' ? network : 'evm'
    const rpcMethod = network === 'solana' ? 'getGenesisHash' : 'eth_chainId'
    // One failure of the healthy node does not leave the payment with the other.
    await rig.sandbox.control('faults/add', { service, rpcMethod, path: 'node-1', kind: 'reset' })
    await rig.look(2)
    expect((await wallet.get(id)).state).toBe('completed')

    await wallet.mine(network === 'solana' ? 999 : 9)
    const { rows } = await rig.core.call('networks.check', { network })
    const blocks = network === 'solana' ? 1001 : 10
    expect(rows).toMatchObject([{ lag: { blocks } }, { lag: { blocks: 0 }, problem: null }])
  })

  test('cannot keep a transaction from the next URL by taking it and passing nothing on', async () => {
    const wallet = await rig.walletOn('avalanche')
    const to = wallet.payee()
    await wallet.use({ name: 'isolated' }, {})
    await rig.sandbox.control('faults/add', {
      service: 'evm',
      rpcMethod: 'eth_sendRawTransaction',
      path: 'isolated',
      kind: 'body',
      body: { jsonrpc: '2.0', id: 1, result: '0x' },
      times: -1,
    })
    await wallet.pay(to)
    await rig.look()
    await rig.sandbox.control('faults/clear')
    await wallet.mine(4)
    expect(await wallet.usdcOf(to)).toBe(3)
  })

  test('is named when it is the only one, and cannot give a used nonce to the next', async () => {
    const wallet = await rig.walletOn('avalanche')
    const to = wallet.payee()
    const first = await wallet.pay(to)
    await wallet.mine(4)
    await rig.look()
    await wallet.use({ stalled: true, lag: 4 })
    const second = await wallet.pay(to)
    await wallet.mine(4)
    await rig.look()
    rig.pass(2 * MINUTE)
    await rig.look()
    expect((await wallet.get(second.id)).delay).toMatch(/No RPC .* new block for 120 seconds/)
    await wallet.use({})
    expect(await wallet.usdcOf(to)).toBe(6)
    expect(await wallet.entered([first.id, second.id])).toBe(2n * PAID_ONCE)
  })

  test('a URL that refuses receipts is asked for them once', async () => {
    const wallet = await rig.walletOn('avalanche')
    const refuses = ['eth_getTransactionReceipt']
    await wallet.use({ name: 'limited', refuses }, {})
    const { id } = await wallet.pay(wallet.payee())
    await rig.look(3)
    await wallet.mine(4)
    await rig.look()
    expect((await wallet.get(id)).state).toBe('completed')
    const asked = (await rig.sandbox.control('requests')).filter(
      ({ path, rpcMethods }) => path.endsWith('/limited') && refuses.includes(rpcMethods[0]),
    )
    expect(asked).toHaveLength(1)
    const { rows } = await rig.core.call('networks.check', { network: 'avalanche' })
    expect(rows.map(({ unserved }) => unserved)).toEqual([refuses, []])
  })
})

describe('a nonce that another wallet app takes', () => {
  test('with the same transfer pays the payment', async () => {
    const wallet = await rig.walletOn('avalanche')
    const { id, txHash } = await wallet.pay(wallet.payee())
    const faster = await wallet.outbid(txHash!)
    await wallet.mine(21)
    await rig.look()
    expect(await wallet.get(id)).toMatchObject({
      state: 'completed',
      txHash: faster,
      attempts: [{ mined: false }, { hash: faster, mined: true, external: true }],
    })
    expect(await wallet.entered([id])).toBe(PAID_ONCE)
    expect(await wallet.entered([id], 'AVAX')).toBe((await wallet.coins()) - toUnits('10'))
  })

  test('with another call fails it, once a final block shows that call', async () => {
    const wallet = await rig.walletOn('avalanche')
    const { id, txHash } = await wallet.pay(wallet.payee())
    const other = await wallet.outbid(txHash!, { to: wallet.address, data: '0x' })
    await wallet.mine(2)
    await rig.look()
    expect((await wallet.get(id)).state).toBe('broadcast')

    await wallet.mine(9)
    await wallet.use({ history: 5 })
    rig.pass(3 * MINUTE)
    await rig.look()
    expect((await wallet.get(id)).reason?.code).toBe('forgotten')
    await wallet.use({ history: 5 }, {})
    const { state, reason } = await wallet.get(id)
    expect([state, reason?.message]).toEqual(['failed', expect.stringContaining(other)])
  })
})

describe('on Solana', () => {
  test('a load balancer with a forgetful node cannot deny a transfer', async () => {
    const wallet = await rig.walletOn('solana')
    const only = ['getSignatureStatuses', 'getTransaction']
    const { id } = await wallet.pay(wallet.payee())
    await wallet.mine(400)
    await wallet.use({ history: 100, only })
    expect(await wallet.get(id)).toMatchObject({
      state: 'broadcast',
      delay: expect.stringMatching(/too little history/),
    })
    rig.pass(3 * MINUTE)
    await rig.look()
    expect(await wallet.get(id)).toMatchObject({
      state: 'needs_attention',
      reason: { code: 'forgotten' },
    })
    await wallet.use({})
    expect((await wallet.get(id)).state).toBe('completed')
  })

  test('a transfer that was wrongly said to have lapsed heals, and is not made again', async () => {
    const wallet = await rig.walletOn('solana')
    const to = wallet.payee()
    const { id } = await wallet.pay(to)
    await rig.sandbox.control('solana/hide', { times: -1, history: true })
    await wallet.mine(400)
    await wallet.use({ refuses: ['getBlock'] })
    expect((await wallet.get(id)).state).toBe('failed')
    await rig.sandbox.control('solana/hide', { times: 0 })
    await expect(wallet.pay(to)).rejects.toThrow('has been paid after all')
    await rig.look()
    expect([(await wallet.get(id)).state, await wallet.entered([id])]).toEqual([
      'completed',
      PAID_ONCE,
    ])
  })

  test('two sends to one new payee book its rent once, and the rest moved outside', async () => {
    const wallet = await rig.walletOn('solana')
    const other = await rig.walletOn('solana')
    const to = wallet.payee()
    await rig.sandbox.control('solana/drop', { times: 2 })
    const ids = [(await wallet.pay(to)).id, (await wallet.pay(to)).id]
    await other.pay(wallet.address)
    await rig.look(2)
    expect(await wallet.entered(ids, 'SOL')).toBe((await wallet.coins()) - toUnits('10'))

    const { walletId, network } = wallet
    const { rows, unsettled } = await rig.core.call('networks.reconcile', { walletId, network })
    expect(unsettled).toBe(0)
    expect(rows).toMatchObject([
      {
        balance: { amount: '97.00', currency: 'USDC' },
        entries: { amount: '-6.00' },
        fromOwnWallets: { amount: '3.00' },
        outside: { amount: '100.00' },
      },
      { outside: { amount: '10.00', currency: 'SOL' } },
    ])
  })

  test('a builder’s claim is booked as received, not as quoted', async () => {
    const wallet = await rig.walletOn('solana')
    const { call } = rig.core
    const { id: accountId } = await call('accounts.add', rig.sandbox.manifest.accounts[2])
    await call('humanChecks.configure', { accountId, builderCode: 'GROWING' })
    const earn = (balance: string) =>
      rig.sandbox.control('attentium/register-builder', {
        code: 'GROWING',
        wallet: wallet.address,
        balance,
      })
    await earn('1')
    const { walletId } = wallet
    const { id } = await call('humanChecks.quoteClaim', { accountId, walletId, network: 'solana' })
    await earn('3')
    await wallet.approve(id)
    await rig.look()
    expect(await wallet.usdcOf(wallet.address)).toBe(103)
    expect(await wallet.entered([id])).toBe(toUnits('3'))
    expect((await wallet.get(id)).transfer?.amount.amount).toBe('3.00')
  })

  test('a nonce account is closed, and its rent comes back', async () => {
    const wallet = await rig.walletOn('solana')
    const { call } = rig.core
    const own = { walletId: wallet.walletId, network: 'solana' } as const
    const opened = await wallet.approve((await call('nonces.quoteAccount', own)).id)
    await rig.look()
    const { accounts, lapsesAfterMs } = await call('nonces.status', own)
    expect(lapsesAfterMs).toBe(37_500)
    const close = () => call('nonces.quoteClosing', { ...own, account: accounts[0] })
    const closed = await wallet.approve((await close()).id)
    await rig.look()
    const fees = await Promise.all([opened, closed].map(({ id }) => wallet.get(id)))
    const spent = fees.reduce((sum, { feePaid }) => sum + toUnits(feePaid!.amount), 0n)
    expect(await wallet.coins()).toBe(toUnits('10') - spent)
    expect(await wallet.entered([opened.id, closed.id], 'SOL')).toBe(-spent)
    await expect(close()).rejects.toThrow('no such nonce account')
  })
})

test('what 0.2.0 concluded from one node, or booked twice, is put right', async () => {
  const wallet = await rig.walletOn('avalanche')
  const [denied, undone, booked] = [
    await wallet.pay(wallet.payee()),
    await wallet.pay(wallet.payee()),
    await wallet.pay(wallet.payee()),
  ]
  await wallet.mine(4)
  await rig.look()

  const db = new DatabaseSync(join(rig.core.host.profileDir, 'placard.db'))
  const change = (id: string, patch: object, nulls = '') =>
    db
      .prepare(`UPDATE payments SET doc = json_set(json_patch(doc, ?)${nulls}) WHERE id = ?`)
      .run(JSON.stringify({ block: null, ...patch }), id)
  const unmined = `, '$.minedHash', NULL, '$.landedHash', NULL, '$.feePaid', NULL`
  const reason = (code: string) => ({ code, message: 'As 0.2.0 put it.' })
  const steps = denied.steps
  change(
    denied.id,
    { state: 'failed', reason: reason('superseded'), steps },
    `${unmined}, '$.result', NULL`,
  )
  change(undone.id, { state: 'needs_attention', reason: reason('undone') }, unmined)
  change(booked.id, {})
  db.prepare(
    `INSERT INTO payments (id, search, open, doc)
     SELECT 'pay_twin', search, 0, json_set(doc, '$.id', 'pay_twin', '$.attempts[0].signedAt', 0)
     FROM payments WHERE id = ?`,
  ).run(booked.id)
  db.exec(paymentsToCheck)
  db.close()

  rig.pass(30 * DAY)
  await rig.core.restart()
  await rig.core.call('vault.unlock', { passphrase })
  await rig.look()
  const ids = [denied.id, undone.id, booked.id, 'pay_twin']
  expect(await Promise.all(ids.map(wallet.get))).toMatchObject([
    { state: 'completed', reason: null },
    { state: 'completed', reason: null },
    { state: 'completed' },
    { state: 'needs_attention', reason: { code: 'duplicate' } },
  ])
  expect(await wallet.entered(ids)).toBe(3n * PAID_ONCE)
})

test('a purpose is found in payments and the ledger, exported, and can be changed', async () => {
  const wallet = await rig.walletOn('solana')
  const { call, download } = rig.core
  const { id } = await wallet.approve(
    (await wallet.quote(wallet.payee(), { purpose: 'Café flyers' })).id,
  )
  await rig.look()
  expect((await call('payments.list', { search: 'cafe' })).rows).toMatchObject([{ id }])
  await call('payments.setPurpose', { id, purpose: 'Spring posters' })
  expect((await call('ledger.list', { search: 'cafe' })).total).toBe(0)
  expect((await call('ledger.list', { search: 'posters fee:' })).rows).toMatchObject([
    { purpose: 'Spring posters', category: 'network_fee' },
  ])
  const files = [
    await call('ledger.export', {}),
    await call('lists.export', { list: 'payments.list', input: {} }),
    await call('payments.exportEvidence', { id }),
  ]
  for (const file of files) expect(await download(file)).toContain('Spring posters')
  expect((await call('payments.setPurpose', { id, purpose: null })).purpose).toBeNull()
})
