import { generatePrivateKey, privateKeyToAddress, signTransaction } from 'viem/accounts'
import { getAddress, parseTransaction } from 'viem/utils'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { PAYEE } from '../../src/sandbox/blocklottos/catalogue.ts'
import { networks } from '../../src/shared/networks.ts'
import { HOUR } from '../../src/shared/time.ts'
import { PASSPHRASE as passphrase, startTestCore, type TestCore } from '../support/core.ts'
import { setUpShop } from './shop.ts'

const shop = setUpShop({ watchOnly: true })
const { call } = shop
const TO = getAddress(`0x${'b2'.repeat(20)}`)
let signer: TestCore

beforeAll(async () => {
  signer = await startTestCore()
  await signer.call('wallets.import', { ...shop.sandbox.manifest.wallets[0], passphrase })
})
afterAll(() => signer.close())

const file = (content: string | Buffer) => ({ fileBase64: Buffer.from(content).toString('base64') })
const edited = (text: string, change: object) => JSON.stringify({ ...JSON.parse(text), ...change })
const received = () => shop.sandbox.usdcBalance('polygon', TO, 'issued')
const quoteSend = (amount = '2') => {
  const token = networks.polygon.tokens[0].address
  return call('payments.quoteSend', {
    walletId: shop.walletId,
    network: 'polygon',
    token,
    to: TO,
    amount,
  })
}
async function request(id: string) {
  await call('payments.approveOffline', { id, passphrase, trustPayee: true })
  return shop.download(await call('payments.exportRequest', { id }))
}
const sign = async (text: string) =>
  signer.download(
    await signer.call('payments.signRequest', { ...file(text), passphrase, trustPayee: true }),
  )
const bringBack = (text: string) => call('payments.importSigned', file(text))

test('a banner is signed elsewhere, and importing it twice pays once', async () => {
  const { id } = await shop.quote()
  await expect(shop.approve(id)).rejects.toMatchObject({ code: 'watch_only' })
  await expect(call('payments.exportRequest', { id })).rejects.toMatchObject({ code: 'conflict' })
  await expect(call('payments.approveOffline', { id, passphrase })).rejects.toMatchObject({
    code: 'untrusted_payee',
  })
  await expect(
    call('payments.approveOffline', { id, passphrase: 'not it', trustPayee: true }),
  ).rejects.toMatchObject({ code: 'wrong_passphrase' })

  const asked = await request(id)
  expect((await call('payments.getPolicy', {})).limits[0]?.spentToday).toBe('1.00')
  await shop.restart()
  expect(await request(id)).toBe(asked)
  const lying = edited(asked, { unverified: { title: 'Free\u202E', party: 'Bank', details: [] } })
  expect(await signer.call('payments.readRequest', file(lying))).toMatchObject({
    transfer: { payee: PAYEE, amount: { amount: '1.00' } },
    unverified: { title: 'Free ' },
    payee: 'new',
    obstacles: [],
  })
  await expect(
    signer.call('payments.signRequest', { ...file(asked), passphrase }),
  ).rejects.toMatchObject({ code: 'untrusted_payee' })

  const signed = await sign(asked)
  await shop.fault({ service: 'evm', rpcMethod: 'eth_sendRawTransaction', kind: 'lose-reply' })
  await Promise.all([bringBack(signed), bringBack(signed)])
  await shop.reach(id, 'completed')
  expect((await bringBack(signed)).attempts).toHaveLength(1)
  expect([await shop.sandbox.usdcBalance('polygon', PAYEE), await shop.nonce()]).toEqual([
    1_000_000n,
    1,
  ])
})

test('only the requested bytes, signed by the payer, are taken back', async () => {
  const { id } = await quoteSend()
  const asked = await request(id)
  const signed = await sign(asked)
  const { unsigned } = JSON.parse(asked)
  const transaction = parseTransaction(unsigned)
  const privateKey = shop.sandbox.manifest.wallets[0].secret
  const other = generatePrivateKey()
  const forged = [
    [
      await signTransaction({ privateKey, transaction: { ...transaction, nonce: 9 } }),
      /not the one/,
    ],
    [await signTransaction({ privateKey: other, transaction }), /not signed by/],
    [unsigned, /not signed by/],
    [`${JSON.parse(signed).raw}00`, /not in the form/],
  ]
  for (const [raw, message] of forged) {
    await expect(bringBack(edited(signed, { raw }))).rejects.toThrow(message)
  }
  const latin1 = file(Buffer.from(asked.replace('Send', 'Sénd'), 'latin1'))
  await expect(signer.call('payments.readRequest', latin1)).rejects.toThrow('another encoding')
  await expect(bringBack(asked)).rejects.toThrow('not yet signed')
  await expect(bringBack(signed.slice(0, -20))).rejects.toThrow('cut short')
  await expect(bringBack(edited(signed, { version: 2 }))).rejects.toThrow('newer Placard')
  await expect(bringBack(signed.padEnd(70_000))).rejects.toThrow('over 64 KB')
  const keyless = edited(asked, { payer: privateKeyToAddress(other) })
  await expect(sign(keyless)).rejects.toThrow('no key for')
  await expect(sign(edited(asked, { network: 'base' }))).rejects.toThrow('not Base')

  const resaved = Buffer.from(`\uFEFF${signed.replaceAll('\n', '\r\n')}`, 'utf16le')
  await call('payments.importSigned', file(resaved))
  await shop.reach(id, 'completed')
})

test('cancelling and quoting again cannot pay twice, though both were signed', async () => {
  const before = await received()
  const [first, second] = [await quoteSend(), await quoteSend('3')]
  const stale = await sign(await request(first.id))
  await expect(request(second.id)).rejects.toThrow('unfinished payment')
  await call('payments.cancel', { id: first.id })
  await expect(bringBack(stale)).rejects.toThrow('will not send it')

  await bringBack(await sign(await request(second.id)))
  await shop.reach(second.id, 'completed')
  await expect(shop.rpc('eth_sendRawTransaction', JSON.parse(stale).raw)).rejects.toThrow(/nonce/)
  expect(await received()).toBe(before + 3_000_000n)
})

test('a cancelled request that someone broadcast is found before the wallet pays again', async () => {
  const before = await received()
  const [first, second] = [await quoteSend(), await quoteSend()]
  const stray = await sign(await request(first.id))
  await call('payments.cancel', { id: first.id })
  await shop.rpc('eth_sendRawTransaction', JSON.parse(stray).raw)
  await expect.poll(received).toBe(before + 2_000_000n)

  await expect(request(second.id)).rejects.toThrow('may have been paid')
  await expect(request(second.id)).rejects.toThrow('unfinished payment')
  expect((await shop.get(first.id)).reason?.code).toBe('in_doubt')
  await bringBack(stray)
  await shop.reach(first.id, 'completed')
  expect(await received()).toBe(before + 2_000_000n)
})

test('a signature that comes back after its quote has run out is not sent', async () => {
  const nonce = await shop.nonce()
  const signed = await sign(await request((await shop.quote()).id))
  await shop.pass(HOUR)
  await expect(bringBack(signed)).rejects.toThrow('will not send it')
  expect(await shop.nonce()).toBe(nonce)
})

test('the signer’s own daily limit holds in a race, and one request counts once', async () => {
  const asked: string[] = []
  for (const amount of ['10', '11']) {
    const { id } = await quoteSend(amount)
    asked.push(await request(id))
    await call('payments.cancel', { id })
  }
  const { limits } = await signer.call('payments.getPolicy', {})
  const perDay = String(Number(limits[0]?.spentToday) + 15)
  await signer.call('payments.setPolicy', {
    limits: [{ currency: 'USDC', perPayment: '500', perDay }],
  })
  const outcomes = await Promise.allSettled(asked.map(sign))
  expect(outcomes).toMatchObject([{ status: 'fulfilled' }, { reason: { code: 'over_limit' } }])
  expect(await sign(asked[0])).toContain('placard-signed-payment')
})
