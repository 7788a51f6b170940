import { numberToHex } from 'viem/utils'
import type { Bounds } from '../networks/driver.ts'
import type { RpcNode } from '../networks/rpc.ts'
import { count, readBlock } from './nodes.ts'

/** The nonce for a new payment. What Placard knows of its own payments outranks a node's count. */
export async function chooseNonce(node: RpcNode, address: string, bounds: Bounds): Promise<number> {
  const { taken, released = [], spent = [] } = bounds
  const countAt = (block: string) => node.call(count, 'eth_getTransactionCount', address, block)

  /** A nonce that was seen used is free again only if a later block says so. */
  async function isFree(nonce: number) {
    if (taken.includes(String(nonce))) return false
    const uses = spent.filter(({ slot }) => slot === String(nonce))
    if (uses.length === 0) return true
    const head = await readBlock(node, 'latest')
    if (!head || uses.some(({ at }) => head.time <= at)) return false
    return (await countAt(numberToHex(head.number))) <= nonce
  }

  let next = await countAt('pending')
  while (!(await isFree(next))) next++

  // The pending count passes over a released payment that is in this node's pool.
  const earlier = released.map(Number).filter((nonce) => nonce < next)
  const mined = earlier.length > 0 ? await countAt('latest') : next
  for (const nonce of earlier.toSorted((a, b) => a - b)) {
    if (nonce >= mined && (await isFree(nonce))) return nonce
  }
  return next
}
