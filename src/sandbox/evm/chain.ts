import { z } from 'zod'
import { quantity, sameHex, word } from './encoding.ts'
import { USDC_BYTECODE } from './usdc/bytecode.ts'

// The storage layout of usdc/SandboxUsdc.sol.
const SLOT = { balances: 0, totalSupply: 2, decimals: 3 }
const TRANSFER_TOPIC = '0xddf252ad1be2c89b69c2b068fc378daa952ba7f163c4a11628f55a4df523b3ef'

const rpcReply = z.object({
  result: z.unknown().optional(),
  error: z.object({ message: z.string() }).optional(),
})
const logsSchema = z.array(
  z.object({ address: z.string(), topics: z.array(z.string()), data: z.string() }),
)
const receiptSchema = z.object({ logs: logsSchema }).nullable()

export interface Transfer {
  token: string
  from: string
  to: string
  units: bigint
}

export type Chain = ReturnType<typeof connectChain>

/** What the sandbox does to a running anvil. It sets storage, so it uses no block and no nonce. */
export function connectChain(url: string) {
  const send = (body: string) =>
    fetch(url, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body })

  async function call(method: string, ...params: unknown[]): Promise<unknown> {
    const reply = await send(JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }))
    const { result, error } = rpcReply.parse(await reply.json())
    if (error) throw new Error(`anvil refused ${method}: ${error.message}`)
    return result
  }

  const load = async (token: string, slot: bigint | number) =>
    BigInt(z.string().parse(await call('eth_getStorageAt', token, `0x${word(slot)}`, 'latest')))
  const store = (token: string, slot: bigint | number, value: bigint | number) =>
    call('anvil_setStorageAt', token, `0x${word(slot)}`, `0x${word(value)}`)

  return {
    send,
    height: async () => Number(await call('eth_blockNumber')),
    async mine(blocks: number) {
      await call('anvil_mine', quantity(BigInt(blocks)))
    },
    async installUsdc(token: string, decimals: number) {
      await call('anvil_setCode', token, USDC_BYTECODE)
      await store(token, SLOT.decimals, decimals)
    },
    async install(address: string, bytecode: string) {
      await call('anvil_setCode', address, bytecode)
    },
    /** Sends coin from a contract, as its own code would. Gives the transaction's hash. */
    async payFrom(from: string, to: string, wei: bigint) {
      const held = BigInt(z.string().parse(await call('eth_getBalance', from, 'latest')))
      await call('anvil_setBalance', from, quantity(held + wei + 10n ** 18n))
      await call('anvil_impersonateAccount', from)
      const sent = await call('eth_sendTransaction', { from, to, value: quantity(wei) })
      await call('anvil_stopImpersonatingAccount', from)
      await call('evm_mine')
      return z.string().parse(sent)
    },
    logsOf: async (address: string) =>
      logsSchema.parse(await call('eth_getLogs', { address, fromBlock: '0x0' })),
    async setNativeBalance(holder: string, wei: bigint) {
      await call('anvil_setBalance', holder, quantity(wei))
    },
    async setUsdcBalance(token: string, holder: string, units: bigint) {
      const hash = await call('web3_sha3', `0x${word(holder)}${word(SLOT.balances)}`)
      const slot = BigInt(z.string().parse(hash))
      const others = (await load(token, SLOT.totalSupply)) - (await load(token, slot))
      await store(token, slot, units)
      await store(token, SLOT.totalSupply, others > 0n ? others + units : units)
    },
    /** The ERC-20 transfers that a transaction made, or null while it is not mined. */
    async transfers(hash: string): Promise<Transfer[] | null> {
      const receipt = receiptSchema.parse(await call('eth_getTransactionReceipt', hash))
      return (
        receipt?.logs.flatMap(({ address, topics: [topic = '', from, to], data }) =>
          sameHex(topic, TRANSFER_TOPIC) && from && to
            ? [
                {
                  token: address,
                  from: `0x${from.slice(-40)}`,
                  to: `0x${to.slice(-40)}`,
                  units: BigInt(data),
                },
              ]
            : [],
        ) ?? null
      )
    },
  }
}
