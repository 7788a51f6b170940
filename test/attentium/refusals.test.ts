import { expect, test } from 'vitest'
import type { Tampering } from '../../src/sandbox/attentium/tamperings.ts'
import { setUpDesk } from '../payments/solana/desk.ts'
import { PASSPHRASE } from '../support/core.ts'

const desk = setUpDesk()
const { call } = desk

const NAMED: Record<Tampering, RegExp> = {
  payee: /the escrow’s token account is \w+, not/,
  escrow: /the (escrow|owner) is \w+, not/,
  source: /the wallet’s token account is \w+, not/,
  'fee-vault': /the fee vault is \w+, not/,
  amount: /moves [\d.,]+ USDC, not 6.30 USDC/,
  'amount-and-words': /asks for [\d.,]+ USDC, not 6.30 USDC/,
  mint: /the mint is|USDC of Solana Devnet/,
  program: /calls the program \w+, but the escrow deposit/,
  'token-program': /the Token program is \w+, not/,
  discriminator: /another call .* in place of the escrow deposit/,
  'plain-transfer': /calls the program Tokenkeg/,
  'extra-instruction': /4 instructions, not 3/,
  'second-deposit': /4 instructions, not 3/,
  'no-deposit': /the escrow deposit is missing/,
  'extra-account': /10 accounts, not 9/,
  'extra-signer': /a second signer/,
  'fee-payer': /fee payer is \w+, not this wallet/,
  'set-authority': /4 instructions, not 3/,
  approve: /4 instructions, not 3|calls the program Tokenkeg/,
  'close-account': /4 instructions, not 3/,
  'sol-transfer': /4 instructions, not 3/,
  assign: /4 instructions, not 3/,
  'priority-fee': /instructions, not 3/,
  'wrong-memo': /Its memo is "\w+", not "\w+"/,
  'no-memo': /the memo is missing/,
  'trailing-data': /Extra bytes follow the escrow deposit/,
  'trailing-bytes': /bytes left over/,
  truncated: /cannot be read|bytes left over/,
  'lookup-table': /versioned transaction/,
}

test.each(Object.entries(NAMED))('refuses a quote altered by %s', async (kind, difference) => {
  await desk.control('attentium/tamper', { kind })
  const { id, state, reason } = await desk.quote()
  expect({ state, message: reason?.message }).toEqual({
    state: 'refused',
    message: expect.stringMatching(difference),
  })
  await expect(desk.approve(id)).rejects.toMatchObject({ code: 'quote_refused' })
  expect(await desk.landed()).toBe(0)
})

test('a quote from a server on the other cluster names that cluster', async () => {
  const { reason } = await desk.quote({ network: 'solana-devnet' })
  expect(reason.message).toContain('It is in the USDC of Solana, not of Solana Devnet')
})

test.each([
  ['bidPerSecond', '0.0029'],
  ['bidPerSecond', '0.0030001'],
  ['bidPerSecond', 'cheap'],
  ['quantity', 0],
  ['quantity', 1.5],
  ['duration', 20],
  ['question', ' '],
  ['network', 'polygon'],
  ['contentUrl', 'file:///poster.png'],
  ['contentUrl', 'https://example.com/Adult-education.png'],
])('refuses %s = %s beside its field', async (field, value) => {
  await expect(desk.quote({ [field]: value })).rejects.toMatchObject({
    fields: { [field]: expect.any(String) },
  })
})

test('an EVM wallet cannot pay', async () => {
  const { id } = await call('wallets.import', {
    ...desk.sandbox.manifest.wallets[0],
    passphrase: PASSPHRASE,
  })
  await expect(desk.quote({ walletId: id })).rejects.toThrow(/Choose a Solana wallet/)
})

test('the treasury and the program id are behind the passphrase', async () => {
  const { accountId } = desk
  const escrowProgram = 'Fg6PaFpoGXkYsidMpWTK6W2BeZ7FEfcYkg476zPFsLnS'
  const before = await call('humanChecks.settings', { accountId })
  for (const change of [{ allowTreasury: true }, { escrowProgram }]) {
    await expect(call('humanChecks.configure', { accountId, ...change })).rejects.toThrow(
      /passphrase/,
    )
    await expect(
      call('humanChecks.configure', { accountId, ...change, passphrase: 'not the passphrase' }),
    ).rejects.toMatchObject({ code: 'wrong_passphrase' })
  }
  expect(await call('humanChecks.settings', { accountId })).toEqual(before)

  await desk.control('attentium/configure', { programId: escrowProgram })
  expect((await desk.quote()).state).toBe('refused')
  await call('humanChecks.configure', { accountId, escrowProgram, passphrase: PASSPHRASE })
  expect(await desk.quote()).toMatchObject({
    state: 'quoted',
    notes: expect.arrayContaining([
      { label: 'Program', value: expect.stringContaining('not the published id') },
    ]),
  })
})

test('an invoice is refused until allowed, and for another amount or cluster after that', async () => {
  await desk.control('attentium/configure', { edition: 'treasury' })
  await expect(desk.quote()).rejects.toThrow(/allow treasury payments/)
  const configure = (allowTreasury: boolean) =>
    call('humanChecks.configure', {
      accountId: desk.accountId,
      allowTreasury,
      passphrase: PASSPHRASE,
    })
  await configure(true)
  const { id } = await desk.quote()
  await desk.control('attentium/tamper', { kind: 'amount-and-words' })
  expect((await desk.quote()).reason.message).toMatch(/not 6.30 USDC/)
  await desk.control('attentium/configure', { edition: 'treasury', network: 'solana-devnet' })
  expect((await desk.quote()).reason.message).toMatch(/USDC of Solana Devnet, not of Solana/)
  await configure(false)
  await expect(desk.approve(id)).rejects.toThrow(/no longer allowed/)
})
