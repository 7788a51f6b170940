import { encodeFunctionData, erc20Abi, getAddress } from 'viem'
import { expect, test } from 'vitest'
import type { TokenTransferTerms as Terms } from '../../src/main/payments/networks/driver.ts'
import { inspect } from '../../src/main/payments/evm/inspect.ts'
import { toUnits } from '../../src/shared/money.ts'
import { networks } from '../../src/shared/networks.ts'

const OWN = getAddress(`0x${'a1'.repeat(20)}`)
const PAYEE = getAddress(`0x${'b2'.repeat(20)}`)
const STRANGER = getAddress(`0x${'c3'.repeat(20)}`)
const [ISSUED, BRIDGED] = networks.polygon.tokens.map(({ address }) => getAddress(address!))
const price = { amount: '85.00', currency: 'USDC' }

const transfer = (payee = PAYEE, units = 85_000_000n) =>
  encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [payee, units] })

function check(tx: object = {}, stated: Partial<Terms['stated']> = {}, network = networks.polygon) {
  const words = { amount: '85', payee: PAYEE, token: BRIDGED, ...stated }
  return inspect(
    { network, address: OWN },
    {
      terms: { action: 'token_transfer', price, stated: words },
      transaction: { to: BRIDGED, data: transfer(), value: '0x0', chainId: network.chainId, ...tx },
    },
  )
}

const tokens = Object.values(networks)
  .filter(({ chain }) => chain === 'evm')
  .flatMap((network) => network.tokens.map((token) => ({ network, token })))

test.each(tokens)(
  '$token.name on $network.name is accepted in its own decimals',
  ({ network, token }) => {
    const tx = {
      to: token.address?.toLowerCase(),
      data: transfer(PAYEE, toUnits('85', token.decimals)),
    }
    expect(check(tx, { token: token.address! }, network)).toMatchObject({
      transfer: { payee: PAYEE, asset: token, amount: price },
    })
  },
)

test('a hex chain id, a missing value and a quote that names no payee are accepted', () => {
  const found = check({ chainId: '0x89', value: undefined }, { payee: undefined, token: undefined })
  expect(found).toMatchObject({ transfer: { payee: PAYEE } })
})

test('nothing but the call is taken from the service', () => {
  const found = check({ nonce: 7, gasPrice: '0xffffffffff', authorizationList: [{}] })
  expect(found).toMatchObject({
    call: JSON.stringify({ to: BRIDGED, data: transfer(), value: '0x0' }),
  })
})

const unnamed = { payee: undefined }
const ZERO = getAddress(`0x${'0'.repeat(40)}`)

test.each<[string, object, Partial<Terms['stated']>, RegExp]>([
  ['another payee', { data: transfer(STRANGER) }, {}, /names the payee/],
  ['one unit more', { data: transfer(PAYEE, 85_000_001n) }, {}, /transfers 85.000001 USDC/],
  ['one unit less', { data: transfer(PAYEE, 84_999_999n) }, {}, /transfers 84.999999 USDC/],
  ['the largest amount', { data: transfer(PAYEE, 2n ** 256n - 1n) }, {}, /far above/],
  [
    'words and bytes above the list',
    { data: transfer(PAYEE, 90_000_000n) },
    { amount: '90' },
    /listed price is 85.00/,
  ],
  ['an amount in prose', {}, { amount: '(current fee)' }, /not a number/],
  ['an amount finer than any token', {}, { amount: `85.${'0'.repeat(20)}1` }, /not a number/],
  ['the other USDC than it names', { to: ISSUED }, {}, /names the token/],
  ['a token that words and bytes agree on', { to: STRANGER }, { token: STRANGER }, /not USDC/],
  ['another chain', { chainId: 8453 }, {}, /for Base/],
  ['another chain in words', {}, { chainId: 5n }, /for chain 5/],
  ['another network in words', {}, { network: 'base' }, /names the network/],
  ['no chain', { chainId: undefined }, {}, /cannot be read \(chainId/],
  ['another sender', { from: STRANGER }, {}, /not from your wallet/],
  ['one wei of value', { value: '0x1' }, {}, /0.000000000000000001 POL/],
  ['the largest value', { value: `0x${'f'.repeat(64)}` }, {}, /also sends a value/],
  ['a negative value', { value: -1 }, {}, /cannot be read \(value/],
  ['transferFrom', { data: `0x23b872dd${transfer().slice(10)}` }, {}, /calls transferFrom/],
  ['no data', { data: '0x' }, {}, /not a transfer/],
  ['half a byte', { data: `${transfer()}0` }, {}, /not whole bytes/],
  ['a trailing zero byte', { data: `${transfer()}00` }, {}, /69 bytes/],
  ['8 MB of data', { data: transfer().padEnd(2 ** 23, '0') }, {}, /bytes long/],
  [
    'a dirty address word',
    { data: transfer().replace('cbb00', 'cbb01') },
    {},
    /not a plain address/,
  ],
  ['a contract creation', { to: null }, {}, /cannot be read \(to/],
  ['the zero address', { data: transfer(ZERO) }, unnamed, /is lost/],
  ['the token as payee', { data: transfer(ISSUED) }, unnamed, /is lost/],
  ['the payer as payee', { data: transfer(OWN) }, unnamed, /your own wallet/],
])('%s is refused', (_, tx, stated, difference) => {
  expect(check(tx, stated)).toEqual({ differences: [expect.stringMatching(difference)] })
})
