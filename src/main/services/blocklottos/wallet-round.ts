import { z } from 'zod'
import type { Account } from '../../../shared/contract/accounts.ts'
import { hasCode } from '../../../shared/errors.ts'
import { createSnapshots } from '../../store/snapshots.ts'
import { stored } from '../../store/stored.ts'
import type { Parts } from './parts.ts'

const lastReadSchema = z.object({ unreadable: z.number(), gaps: z.array(z.string()).optional() })
const storedRead = stored('wallet’s last read', lastReadSchema)

/** One route that is asked about one wallet at a time. */
export interface WalletReader {
  /** What it lists, in the singular. */
  noun: string
  freeIn: () => number
  read: (address: string, signal: AbortSignal) => Promise<z.infer<typeof lastReadSchema>>
}

/**
 * Reads every EVM wallet in turn, the longest unread first. A call goes as far as the read
 * limit allows without waiting, and the next takes up from there.
 */
export function createWalletRound(parts: Parts, { id: accountId }: Account, reader: WalletReader) {
  const lastReads = createSnapshots(parts, `${reader.noun}-wallet`, { shape: storedRead })
  const lastRead = (id: string) => lastReads.get({ accountId, id })
  const readAt = (address: string) => lastRead(address)?.fetchedAt ?? ''
  let waiting: string[] = []
  /** The wallets whose last read failed: the round is not whole until each has been read. */
  const failures = new Map<string, Error>()

  async function read(address: string, signal: AbortSignal) {
    try {
      const { unreadable, gaps } = await reader.read(address, signal)
      lastReads.put({ accountId, id: address }, { unreadable, gaps })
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
      skipped: addresses.flatMap((address) =>
        Array.from(
          { length: lastRead(address)?.unreadable ?? 0 },
          () => `a ${reader.noun} of ${address}`,
        ),
      ),
      gaps: addresses.flatMap((address) => lastRead(address)?.gaps ?? []),
    }
  }
}
