import { base58 } from '@scure/base'
import { Keypair } from '@solana/web3.js'
import { getAddress, serializeTransaction } from 'viem/utils'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { encodeTransfer } from '../../src/main/payments/evm/calls.ts'
import { derivationsOf } from '../../src/main/payments/solana/addresses.ts'
import type { Intent } from '../../src/main/payments/solana/intent.ts'
import { escrowOf, escrowProgram } from '../../src/main/services/attentium/escrow-program.ts'
import { lotteryContracts } from '../../src/main/services/blocklottos/lottery/contracts.ts'
import { networks } from '../../src/shared/networks.ts'
import { PASSPHRASE as passphrase, startTestCore, type TestCore } from '../support/core.ts'
import { addressOf, INTENTS, payer, seedOf, unsignedOf } from './solana/samples.ts'

// The computer that holds the key, given requests that an honest Placard would not write.

let signer: TestCore
beforeAll(async () => {
  signer = await startTestCore()
  const secret = base58.encode(Keypair.fromSeed(seedOf(1)).secretKey)
  await signer.call('wallets.import', { chain: 'solana', secret, passphrase })
})
afterAll(() => signer.close())

function requestFile(change: object, party = 'Attentium') {
  const file = {
    format: 'placard-signing-request',
    version: 1,
    paymentId: 'pay_0123456789abcdef',
    network: 'solana',
    payer: payer.address,
    unverified: { title: 'Escrow withdrawal', party, details: [] },
    ...change,
  }
  return { fileBase64: Buffer.from(JSON.stringify(file)).toString('base64') }
}
const requestFor = (intent: Intent, party?: string) =>
  requestFile({ unsigned: unsignedOf(intent).unsigned }, party)
type File = ReturnType<typeof requestFile>
const read = (file: File) => signer.call('payments.readRequest', file)
const sign = (file: File) =>
  signer.call('payments.signRequest', { ...file, passphrase, trustPayee: true })
const history = async () => (await signer.call('payments.signatures', {})).rows

test('a call to an unknown program is refused in any shape, until its id is trusted here', async () => {
  const address = addressOf(50)
  const calls = ['deposit', 'withdrawal', 'claim'].map((name) =>
    requestFor({ ...INTENTS[name], address } as Intent),
  )
  for (const file of calls) {
    await expect(read(file)).rejects.toThrow(`${address}, a program that this computer does not`)
    await expect(sign(file)).rejects.toMatchObject({ code: 'quote_refused' })
  }
  await expect(
    signer.call('payments.trustProgram', { address, passphrase: 'not the one' }),
  ).rejects.toMatchObject({ code: 'wrong_passphrase' })

  await signer.call('payments.trustProgram', { address, passphrase })
  expect(await read(calls[1])).toMatchObject({ obstacles: [] })
  await signer.call('payments.forgetProgram', { address })
  await expect(sign(calls[1])).rejects.toMatchObject({ code: 'quote_refused' })
  expect(await history()).toEqual([])
})

test('no sum gets past the limits as rent, or reaches a trusted contract as a plain transfer', async () => {
  const rent = { kind: 'nonce_account', authority: payer.address, seed: 'a' } as const
  await expect(read(requestFor({ ...rent, units: '90000000000' }))).rejects.toThrow('90.00 SOL')
  const to = escrowOf(derivationsOf(payer, escrowProgram.address))
  await expect(read(requestFor({ kind: 'usdc', to, units: '5' }))).rejects.toThrow('is lost')

  const lottery = getAddress(lotteryContracts[0].address)
  const token = getAddress(networks.base.tokens[0].address!)
  for (const call of [
    { to: lottery, value: 1n },
    { to: token, data: encodeTransfer(lottery, 1n) },
  ]) {
    const unsigned = serializeTransaction({ chainId: 8453, maxFeePerGas: 1n, ...call })
    const file = requestFile({ network: 'base', payer: `0x${'a1'.repeat(20)}`, unsigned })
    await expect(read(file)).rejects.toThrow('would buy nothing')
  }
})

test('what the bytes do not say is shown only as the request’s word', async () => {
  expect(await read(requestFor(INTENTS.claim))).toMatchObject({
    transfer: { amount: { amount: '0' } },
    unstated: ['amount'],
    unverified: { details: [{ label: 'Amount', value: '6.30 USDC' }] },
  })
  const { unsigned } = unsignedOf(INTENTS.sol)
  expect(await read(requestFile({ unsigned, network: 'solana-devnet' }))).toMatchObject({
    network: 'solana',
    unstated: ['network'],
  })
})

test('each signature is listed and counted once, and a request cannot rename a payee', async () => {
  const payment = (units: string, party: string) =>
    requestFor({ kind: 'usdc', to: addressOf(2), units }, party)
  await sign(payment('400000000', 'The printer'))
  await sign(payment('400000000', 'The printer'))
  await sign(requestFor(INTENTS.withdrawal))
  await sign(payment('500000000', 'Your own savings'))
  await signer.restart()

  expect(await read(payment('100000001', 'Your own savings'))).toMatchObject({
    payee: 'known',
    payeeName: 'The printer',
    obstacles: [{ code: 'over_limit', message: expect.stringContaining('900.00 USDC was spent') }],
  })
  expect((await signer.call('payments.getPolicy', {})).payees).toMatchObject([
    { party: 'The printer' },
  ])
  const details = { payer: payer.address, txHash: expect.stringMatching(/^\w{80,90}$/) }
  expect(await history()).toMatchObject([
    { amount: { amount: '500.00' }, counted: true, details },
    { amount: { amount: '6.30' }, counted: false, details: { transfer: { direction: 'in' } } },
    { amount: { amount: '400.00' }, counted: true, details },
  ])
})
