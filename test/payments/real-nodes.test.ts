import { parseGwei, parseTransaction, toHex } from 'viem/utils'
import { expect, test } from 'vitest'
import { createEvmDriver } from '../../src/main/payments/evm/driver.ts'
import { feeOf, receipt } from '../../src/main/payments/evm/receipt.ts'
import { judgeNodes } from '../../src/main/payments/networks/check.ts'
import { createSolanaDriver } from '../../src/main/payments/solana/driver.ts'
import type { RpcParts } from '../../src/main/payments/networks/rpc.ts'
import { type NetworkId, networks } from '../../src/shared/networks.ts'

// What real nodes and providers say, and anvil and LiteSVM never do.

const refuses = (message: string) => new Error(message)

/** A node that gives each method's answer, or its refusal. */
function answering(answers: Record<string, unknown>): RpcParts {
  return {
    clock: { now: () => 0 },
    log: { conceal() {}, scrub: (text) => text },
    rpcUrls: { get: () => ['http://127.0.0.1/'] },
    async http({ service, body }) {
      const { method, params } = JSON.parse(body as string)
      const given = method in answers ? answers[method] : refuses('Method not found')
      const result = typeof given === 'function' ? given(...params) : given
      const reply = result instanceof Error ? { error: { message: result.message } } : { result }
      const bytes = Buffer.from(JSON.stringify(reply))
      return { service, status: 200, headers: new Headers(), body: bytes }
    },
  }
}

const gwei = (amount: string) => toHex(parseGwei(amount))
const signed = { raw: '0x02', hash: '0x', slot: '0' }

function onEvm(id: NetworkId, answers: object) {
  const network = networks[id]
  const parts = answering({
    eth_chainId: toHex(network.chainId),
    eth_getBalance: gwei('1000000000'),
    eth_getTransactionCount: '0x0',
    eth_estimateGas: toHex(21_000),
    eth_getBlockByNumber: { baseFeePerGas: gwei('10') },
    // A block older than the one above, and the base fee has risen since.
    eth_gasPrice: gwei('9.5'),
    eth_maxPriorityFeePerGas: gwei('0.5'),
    ...answers,
  })
  const driver = createEvmDriver({ ...parts, contracts: [] })
  const payer = { network, address: `0x${'a1'.repeat(20)}` }
  const [payee, amount] = [`0x${'b2'.repeat(20)}`, { amount: '0.1', currency: 'ETH' }]
  const call = JSON.stringify({ to: payee, data: '0x', value: '0x1' })
  return {
    broadcast: () => driver.broadcast(network, signed),
    simulate: () =>
      driver.simulate(payer, { call, transfer: { payee, asset: network.coin, amount } }),
    prepare: async () =>
      parseTransaction((await driver.prepare(payer, call, { maxFee: amount, taken: [] })) as '0x'),
  }
}

const NO_TIP = { eth_maxPriorityFeePerGas: refuses('Method not found') }

test.for([
  ['ethereum', '0.5', {}],
  ['ethereum', '2', { ...NO_TIP, eth_gasPrice: gwei('12') }],
  ['ethereum', '0', NO_TIP],
  ['polygon', '25', {}],
  ['polygon', '40', { eth_maxPriorityFeePerGas: gwei('40') }],
] as const)('the tip on %s is %s gwei', async ([id, tip, answers]) => {
  const { maxPriorityFeePerGas = 0n } = await onEvm(id, answers).prepare()
  expect(maxPriorityFeePerGas).toBe(parseGwei(tip))
})

test('a plain send has spare gas on Arbitrum alone', async () => {
  expect(await onEvm('arbitrum', {}).prepare()).toMatchObject({ gas: 31_500n })
  expect(await onEvm('ethereum', {}).prepare()).toMatchObject({ gas: 21_000n })
})

test.for([
  ['taken', 'already known'],
  ['taken', 'AlreadyKnown'],
  ['taken', 'Known transaction'],
  ['fee_changed', 'transaction gas price below minimum: gas tip cap 1, minimum needed 2'],
  ['fee_changed', 'replacement transaction underpriced'],
  ['fee_changed', 'max fee per gas less than block base fee'],
  ['fee_changed', 'Gas price below configured minimum gas price'],
  ['fee_changed', 'Gas price below current base fee'],
  ['fee_changed', 'FeeTooLow'],
  ['fee_changed', 'gas price too low'],
  ['fee_changed', 'could not replace existing tx'],
  ['service_rejected', 'nonce too low'],
  ['service_rejected', 'intrinsic gas too low'],
  ['service_rejected', 'unknown transaction type'],
])('a broadcast is %s when the node says “%s”', async ([outcome, said]) => {
  const sending = onEvm('ethereum', { eth_sendRawTransaction: refuses(said) }).broadcast()
  expect(
    await sending.then(
      () => 'taken',
      ({ code }) => code,
    ),
  ).toBe(outcome)
})

test('a contract is taken for a wallet when it fails as a token, not when the node is busy', async () => {
  const paying = (decimals: unknown) =>
    onEvm('ethereum', {
      eth_getCode: '0x60',
      eth_call: ({ data }) => (data === '0x' ? '0x' : decimals),
    }).simulate()
  for (const answer of [refuses('execution reverted'), refuses('invalid opcode: INVALID'), '0x']) {
    expect(await paying(answer)).toMatchObject({ problem: null })
  }
  await expect(paying(refuses('over rate limit'))).rejects.toThrow('over rate limit')
})

/** Looks for a transaction whose blockhash lapsed by slot 2,000, and that no answer shows. */
function locateLapsed(answers: object) {
  const parts = answering({
    getGenesisHash: '5eykt4UsFv8P8NJdTREpY1vzqKqZKvdpKuc147dw2N9d',
    getEpochInfo: { absoluteSlot: 2000, blockHeight: 901 },
    getSignatureStatuses: { context: { slot: 2032 }, value: [null] },
    getTransaction: null,
    ...answers,
  })
  const solana = { programs: [], feeCeiling: () => '1', nonceAccounts: () => [] }
  return createSolanaDriver({ ...parts, ...solana }).locate(
    { network: networks.solana, address: '' },
    [{ ...signed, slot: 'blockhash:x:900:1800' }],
  )
}

test('on Solana, only a node that would have seen a payment can say that it lapsed', async () => {
  expect(await locateLapsed({})).toEqual({ seen: 'superseded' })
  expect(await locateLapsed({ getFirstAvailableBlock: 1800 })).toEqual({ seen: 'superseded' })
  for (const [answers, why] of [
    [{ getSignatureStatuses: { context: { slot: 1999 }, value: [null] } }, 'too far behind'],
    [{ getFirstAvailableBlock: refuses('Too many requests') }, 'Too many requests'],
  ] as const) {
    await expect(locateLapsed(answers)).rejects.toThrow(why)
  }
  for (const answers of [
    { getSignatureStatuses: { context: { slot: 2101 }, value: [null] } },
    { getBlock: { signatures: ['vote'] } },
    { getBlock: refuses('Block 1800 cleaned up, does not exist on node') },
    { getFirstAvailableBlock: 1801 },
  ]) {
    expect(await locateLapsed(answers)).toEqual({
      seen: 'unexplained',
      why: expect.stringContaining('too little history'),
    })
  }
})

const OPERATOR = { operatorFeeScalar: toHex(2_000_000), operatorFeeConstant: toHex(7) }

test.for([
  ['no operator fee', {}, 1030n],
  ['Isthmus’s operator fee', OPERATOR, 1030n + 200n + 7n],
  ['Jovian’s', { ...OPERATOR, daFootprintGasScalar: '0x190' }, 1030n + 20_000_000_000n + 7n],
] as const)('a receipt’s fee is its gas, its data fee and %s', ([, fields, wei]) => {
  const gas = { gasUsed: toHex(100), effectiveGasPrice: toHex(10), l1Fee: toHex(30) }
  const mined = { blockNumber: '0x1', blockHash: '0x', status: '0x1', ...gas, ...fields }
  expect(feeOf(receipt.parse(mined))).toBe(wei)
})

test('a node is behind or stopped by the freshest, and a lone one by the time', () => {
  const at = (height: number) => ({ host: `n${height}`, height, time: height * 2000, unserved: [] })
  expect(judgeNodes([at(100), at(200), at(195), at(190)], 400_000)).toMatchObject([
    { status: 'stopped', problem: expect.stringContaining('4 minutes behind n200') },
    { status: 'current', lag: { blocks: 0, ms: 0 } },
    { status: 'current', lag: { blocks: 5, ms: 10_000 } },
    { status: 'behind', problem: null },
  ])
  expect(judgeNodes([at(100)], 400_000)).toMatchObject([{ status: 'stopped', problem: null }])
})
