import * as fc from 'fast-check'
import { encodeFunctionData, parseAbiItem, serializeTransaction } from 'viem/utils'
import { expect, test } from 'vitest'
import { inspect } from '../../src/main/payments/evm/inspect.ts'
import { describe } from '../../src/main/payments/evm/signing.ts'
import { lotteryContracts } from '../../src/main/services/blocklottos/lottery/contracts.ts'
import { ascending, COMBINATIONS } from '../../src/shared/lottery.ts'
import { networks } from '../../src/shared/networks.ts'

const payer = { network: networks.polygon, address: '0x1111111111111111111111111111111111111111' }
const [LIVE, RETIRED] = lotteryContracts.map(({ address }) => address)
const PRICE = 10n ** 19n
const NUMBERS = [5, 12, 23, 31, 38, 45]

const encode = (type: string, numbers: number[]) =>
  encodeFunctionData({
    abi: [parseAbiItem(`function buyTicket(${type})` as string)],
    args: [numbers],
  })

function check(data: string, numbers: number[], stated = {}) {
  const transaction = { to: LIVE, data, value: String(PRICE), chainId: '0x89' }
  return inspect(
    payer,
    { terms: { action: 'contract_call', numbers, stated }, transaction },
    lotteryContracts,
  )
}

test('any unsigned array of the chosen numbers passes, and no change of one byte does', async () => {
  const tickets = fc
    .uniqueArray(fc.integer({ min: 1, max: 49 }), { minLength: 6, maxLength: 6 })
    .map(ascending)
  const types = fc.constantFrom('uint8[6]', 'uint8[]', 'uint16[6]', 'uint256[6]', 'uint256[]')
  await fc.assert(
    fc.property(
      tickets,
      types,
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      (numbers, type, at, flip) => {
        const data = encode(type, numbers)
        expect(check(data, numbers)).toMatchObject({ notes: [{}, { value: numbers.join(', ') }] })
        const bytes = Buffer.from(data.slice(2), 'hex')
        bytes[at % bytes.length] ^= flip
        expect(check(`0x${bytes.toString('hex')}`, numbers)).toHaveProperty('differences')
        expect(check(`${data}00`, numbers)).toHaveProperty('differences')
      },
    ),
    { seed: 49, numRuns: 60 },
  )
})

test('a quote’s words must agree with its bytes', () => {
  const stated = { amount: '9', payee: RETIRED, chainId: 8453n, numbers: [1, 2, 3, 4, 5, 6] }
  expect(check(encode('uint8[6]', NUMBERS), NUMBERS, stated)).toEqual({
    differences: ['Base', 'names the payee', 'names the numbers', 'price of 9.00 POL'].map((text) =>
      expect.stringContaining(text),
    ),
  })
})

test('the offline signer reads a ticket from its bytes alone, and refuses an altered one', () => {
  const read = (change: object) => {
    const call = { to: LIVE as `0x${string}`, data: encode('uint8[6]', NUMBERS), value: PRICE }
    const unsigned = serializeTransaction({
      type: 'eip1559',
      chainId: 137,
      gas: 50_000n,
      maxFeePerGas: 1n,
      ...call,
      ...change,
    })
    return describe(unsigned, payer, lotteryContracts)
  }
  const { transfer, notes } = read({})
  expect(transfer).toMatchObject({ payee: LIVE, amount: { amount: '10.00', currency: 'POL' } })
  expect(notes).toContainEqual({ label: 'Numbers', value: '5, 12, 23, 31, 38, 45' })
  expect(() => read({ to: RETIRED })).toThrow('retired')
  expect(() => read({ value: PRICE - 1n })).toThrow('published price is 10.00 POL')
  expect(() => read({ data: encode('int8[6]', NUMBERS) })).toThrow('unknown function')
  expect(() => read({ data: encode('uint8[6]', [1, 1, 2, 3, 4, 5]) })).toThrow('chosen twice')
})

test('the odds are those of six from 49', () => {
  expect(COMBINATIONS).toBe((49 * 48 * 47 * 46 * 45 * 44) / 720)
})
