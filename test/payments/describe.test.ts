import * as fc from 'fast-check'
import { getAddress, parseTransaction, serializeTransaction } from 'viem/utils'
import { expect, test } from 'vitest'
import { encodeTransfer } from '../../src/main/payments/evm/calls.ts'
import { describe } from '../../src/main/payments/evm/signing.ts'
import { hasCode } from '../../src/shared/errors.ts'
import { toUnits } from '../../src/shared/money.ts'
import { networks } from '../../src/shared/networks.ts'

const payer = { network: networks.polygon, address: getAddress(`0x${'a1'.repeat(20)}`) }
const PAYEE = getAddress(`0x${'b2'.repeat(20)}`)
const to = getAddress(networks.polygon.tokens[0].address!)
const data = encodeTransfer(PAYEE, 85_000_000n)
const honest = { chainId: 137, nonce: 4, to, data, gas: 70_000n, maxFeePerGas: 10n ** 10n }
const bytes = (change: object = {}) => serializeTransaction({ ...honest, ...change })

test.each<[string, string, RegExp]>([
  ['another chain', bytes({ chainId: 1 }), /for Ethereum/],
  ['an unknown contract', bytes({ to: PAYEE }), /not USDC/],
  ['approve', bytes({ data: data.replace('a9059cbb', '095ea7b3') }), /calls approve/],
  ['value on a token call', bytes({ value: 1n }), /along with/],
  ['coins sent to the token', bytes({ data: undefined, value: 1n }), /is lost/],
  ['a contract creation', bytes({ to: undefined }), /creates a contract/],
  ['an access list', bytes({ accessList: [{ address: to, storageKeys: [] }] }), /access list/],
  ['a legacy transaction', bytes({ maxFeePerGas: undefined, gasPrice: 1n }), /not in the form/],
  ['a delegation', bytes({ type: 'eip7702', authorizationList: [] }), /not in the form/],
  ['a trailing byte', `${bytes()}00`, /not in the form/],
  ['a boundless fee', bytes({ maxFeePerGas: 2n ** 200n }), /far above/],
])('a request for %s is refused', (_, unsigned, message) => {
  expect(() => describe(unsigned, payer)).toThrow(message)
})

test('whatever mutated request is described does only what is described', async () => {
  const edit = fc.tuple(fc.nat(bytes().length), fc.stringMatching(/^[0-9a-f]{1,2}$/))
  let accepted = 0
  await fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
      const unsigned = edits.reduce<string>(
        (text, [at, put]) => text.slice(0, at) + put + text.slice(at + put.length),
        bytes(),
      )
      let shown
      try {
        shown = describe(unsigned, payer)
      } catch (error) {
        return hasCode(error, 'quote_refused')
      }
      accepted++
      const { payee, asset, amount } = shown.transfer
      const tx = parseTransaction(unsigned as `0x02${string}`)
      expect([tx.chainId, tx.to, tx.value, tx.data, tx.gas! * tx.maxFeePerGas!]).toEqual([
        137,
        asset.address?.toLowerCase(),
        undefined,
        encodeTransfer(payee, toUnits(amount.amount, 6)),
        toUnits(shown.maxFee.amount),
      ])
      return true
    }),
    { seed: 6, numRuns: 500 },
  )
  expect(accepted).toBeGreaterThan(50)
})
