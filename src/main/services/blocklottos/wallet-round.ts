import type { Account } from '../../../shared/contract/accounts.ts'
import { hasCode } from '../../../shared/errors.ts'
import { plural } from '../../../shared/plural.ts'
import type { Parts } from '../../parts.ts'
import { createSnapshots } from '../../store/snapshots.ts'

/** One route that is asked about one wallet at a time. */
export interface WalletReader {
  /** What it lists, in the singular. */
  noun: string
  freeIn: () => number
  read: (address: string, signal: AbortSignal) => Promise<{ unreadable: number }>
}

/**
 * Reads every EVM wallet in turn, the longest unread first. A call goes as far as the read
 * limit allows without waiting, and the next takes up from there.
 */
export function createWalletRound(parts: Parts, { id: accountId }: Account, reader: WalletReader) {
  const lastReads = createSnapshots<{ unreadable: number }>(parts, `${reader.noun}-wallet`)
  const lastRead = (id: string) => lastReads.get({ accountId, id })
  const readAt = (address: string) => lastRead(address)?.fetchedAt ?? ''
  let waiting: string[] = []
  /** The wallets whose last read failed: the round is not whole until each has been read. */
  const failures = new Map<string, Error>()

  async function read(address: string, signal: AbortSignal) {
    try {
      const { unreadable } = await reader.read(address, signal)
      lastReads.put({ accountId, id: address }, { unreadable })
      failures.delete(address)
    } catch (error) {
      if (!(error instanceof Error) || hasCode(error, 'cancelled')) throw error
      failures.set(address, error)
    }
  }

  return async (signal: AbortSignal) => {
    const addresses = parts.wallets
      .list()
      .filter(({ chain }) => chain === 'evm')
      .map(({ address }) => address)
    waiting = waiting.filter((address) => addresses.includes(address))
    if (waiting.length === 0) {
      waiting = addresses.toSorted((a, b) => readAt(a).localeCompare(readAt(b)))
    }
    while (waiting[0] && reader.freeIn() === 0) {
      await read(waiting[0], signal)
      waiting.shift()
    }
    const failed = addresses.find((address) => failures.has(address))
    return {
      isWhole: waiting.length === 0,
      failure: failed ? failures.get(failed) : undefined,
      skipped: addresses.flatMap((address) => {
        const unreadable = lastRead(address)?.unreadable
        return unreadable ? [`${plural(unreadable, reader.noun)} of ${address}`] : []
      }),
    }
  }
}
